// Whether a change is nothing but mends: small corrections of listed kinds, in places where they bind nobody.
import type { Corpus } from '../../check/corpus.js';
import { memoizeWeakly } from '../../common/memo.js';
import type { XepDocument } from '../../document/document.js';
import type { Block } from '../../document/reading/block.js';
import { KEY_WORDS } from '../../document/vocabulary.js';
import { isSameNode } from '../../document/xml/equal.js';
import { element, elementWith, type Element } from '../../document/xml/tree.js';
import { withoutVersionBlock, type Account } from '../account.js';
import { wordsOfBlock } from '../align/blocks.js';
import type { Both } from '../align/pairs.js';
import type { AlignedPart } from '../align/parts.js';
import { hasSameCode, type Difference } from '../differences.js';
import { sentencesOfLine } from '../prose.js';
import { quote, textChange, type TextChange } from '../summary.js';
import { Cursor } from './cursor.js';
import { ONE_TOKEN, type Extent, type Kind } from './kind.js';
import { Knowledge } from './knowledge.js';
import { citedByEntity, isSafeAnchor, secureLink } from './markup.js';
import { misspelling } from './misspelling.js';
import { isSameToken, tokensOf } from './tokens.js';
import { article, closingStop, doubledWord, openingCapital, preferredSpelling, spaceBeforeStop } from './words.js';

/** Every kind of mend within a line, as docs/reviewing.md lists them. */
const KINDS: Kind[] = [
  doubledWord,
  article,
  closingStop,
  openingCapital,
  spaceBeforeStop,
  preferredSpelling,
  misspelling,
  secureLink,
  citedByEntity,
];

/** The header's fields that hold the author's own prose. */
const PROSE_FIELDS = /^(title|abstract|remark)$/;

function mendAt(before: Cursor, after: Cursor, knowledge: Knowledge): Extent | undefined {
  for (const kind of KINDS) {
    const extent = kind(before, after, knowledge);
    if (extent) return extent;
  }
  return undefined;
}

/** Two lines are walked side by side. Wherever they differ, one of the kinds must account for that. */
function isMended(lines: Both<Element>, isProse: boolean, knowledge: Knowledge): boolean {
  const before = new Cursor(tokensOf(lines.before, isProse));
  const after = new Cursor(tokensOf(lines.after, isProse));
  while (before.at() ?? after.at()) {
    const extent = isSameToken(before.at(), after.at()) ? ONE_TOKEN : mendAt(before, after, knowledge);
    if (!extent) return false;
    before.index += extent.before;
    after.index += extent.after;
  }
  return true;
}

/** A section's topic may be mended, and it may get an anchor. */
function isHeadingMended({ before, after }: AlignedPart, knowledge: Knowledge): boolean {
  const older = before?.section;
  const newer = after?.section;
  if (!older || !newer || older.depth !== newer.depth) return false;
  const tagOf = ({ name, attributes }: Element): Element => elementWith(name, attributes, []);
  if (!isSameNode(tagOf(older.element), tagOf(newer.element), ['topic', 'anchor'])) return false;
  const oldAnchor = older.element.attributes['anchor'];
  const anchor = newer.element.attributes['anchor'];
  if (anchor !== oldAnchor && (oldAnchor !== undefined || !anchor || !isSafeAnchor(older.element, anchor, knowledge)))
    return false;
  return isMended(
    { before: element('heading', {}, [older.topic]), after: element('heading', {}, [newer.topic]) },
    true,
    knowledge,
  );
}

const bindsAnyone = memoizeWeakly((list: Block): boolean => wordsOfBlock(list).search(KEY_WORDS) >= 0);

function isMend(difference: Difference, knowledge: Knowledge): boolean {
  const { before, after, part, around } = difference;
  if (!before || !after || !hasSameCode({ before, after })) return false;
  if (part.facts.some((fact) => fact.after === after)) return isHeadingMended(part, knowledge);
  if (!after.source && part.kind !== 'references') return false;

  const blocks = [...around.flatMap((each) => each.after ?? []), after];
  const isIn = (names: RegExp): boolean => blocks.some(({ line }) => names.test(line.name));
  const list = blocks.find(({ line }) => /^(ul|ol|dl)$/.test(line.name));
  if (isIn(/^(table|legal)$/) || (list && bindsAnyone(list))) return false;
  if (sentencesOfLine(before, true) !== sentencesOfLine(after, true)) return false;
  const isProse = part.kind === 'header' || part.kind === 'revisions' ? isIn(PROSE_FIELDS) : !isIn(/^(blockquote|dt)$/);
  return isMended({ before: before.line, after: after.line }, isProse, knowledge);
}

/** A work that is newly cited is listed among the references. The citation itself is what is judged. */
const isNewReference = ({ before, part }: Difference): boolean => part.kind === 'references' && !before;

function describeMend(difference: Difference): TextChange {
  const { part, after } = difference;
  const anchor = part.after?.section?.element.attributes['anchor'];
  const isAnchor = anchor && after?.line.attributes['written'] === anchor && !after.source;
  return isAnchor ? { where: part.heading, text: `it gets the anchor ${quote(anchor)}` } : textChange(difference);
}

/**
 * Each mend of a change that has nothing else but its version block; nothing for any other change. No mend lies in a
 * requirement, a table or an example. `older` is the account's older document, and `corpus` that of its time.
 */
export function mendsOf(account: Account, older: XepDocument, corpus: Corpus): TextChange[] | undefined {
  const knowledge = new Knowledge(corpus, older, account.after.document.root, account.after.references);
  const differences = [...account.body, ...withoutVersionBlock(account)].filter((each) => !isNewReference(each));
  const areMends = differences.every((each) => isMend(each, knowledge)) && account.requirements().length === 0;
  return areMends ? differences.map(describeMend) : undefined;
}
