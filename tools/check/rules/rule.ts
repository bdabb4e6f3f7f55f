import type { Severity } from '../../common/problem.js';
import type { XepDocument } from '../../document/document.js';
import type { Edit } from '../../document/edits/edit.js';
import type { EntityFile } from '../../document/entities/entity-file.js';
import type { Node } from '../../document/xml/tree.js';
import type { Corpus } from '../corpus.js';
import type { Subject } from '../subject.js';

/** What a rule has found. The checker adds the rule's id, its severity and the position. */
export interface Finding {
  /** A node, or an offset in the file. With neither, the finding is put at the header. */
  at: Node | number | undefined;
  message: string;
  hint: string;
  /** It is only a note, where its rule gives warnings. */
  isNote?: boolean;
  /** What `--fix` does. Only for a change that cannot be wrong. */
  fix?: Edit;
  /** What an editor offers the author besides. Its offsets are those of the file as it is written, also in Markdown. */
  offer?: Offer;
}

export type Offer = Edit & { title: string };

export interface RuleInfo {
  /** Stable: settings, comments and other tools name it. */
  id: string;
  severity: Severity;
  /** Some of its findings have a fix. */
  hasFix?: boolean;
  /** One line for docs/rules.md and for SARIF. */
  summary: string;
}

export interface Rule extends RuleInfo {
  check(subject: Subject, document: XepDocument): Iterable<Finding>;
}

/** A rule for xep.ent. */
export interface EntityRule extends RuleInfo {
  check(file: EntityFile, corpus: Corpus): Iterable<Finding>;
}
