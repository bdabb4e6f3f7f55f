// An account as plain data: what `diff` prints, and what the library returns.
import { labelOf, type XepDocument } from '../document/document.js';
import { latestRevision } from '../document/header.js';
import { accountOf, type Account } from './account.js';
import type { AlignedPart } from './align/parts.js';
import { linesOf, piecesOf, type BlockChange } from './lines.js';
import type { Piece } from './pieces.js';
import type { ChangedRequirement } from './requirements.js';
import { textChange, type TextChange } from './summary.js';
import type { WireChange } from './wire/wire.js';
import { forReading, withSigns, type Wording } from './wording.js';

export interface RequirementChange extends Pick<ChangedRequirement, 'change' | 'where'> {
  pieces: Piece[];
}

export interface SectionChange {
  /** `moved`: it has another place among its neighbours, and may have changed too. */
  change: 'added' | 'removed' | 'changed' | 'moved';
  heading: string;
  /** Its number in the older and in the newer version. The header and the like have none. */
  from?: string;
  to?: string;
  blocks: BlockChange[];
}

/** Which two states of which document are compared. */
export interface DiffTitle {
  /** The document's published name. */
  name: string;
  label: string;
  title: string;
  /** The two versions. */
  from: string;
  to: string;
}

export interface DocumentDiff extends DiffTitle {
  /** Those that came, went or changed a key word, and then the reworded ones. Each group is in the document's order. */
  requirements: RequirementChange[];
  wire: WireChange[];
  prose: TextChange[];
  header: TextChange[];
  /** Every change, block by block. Empty only if the two states differ in nothing but layout. */
  sections: SectionChange[];
}

export function titleOf({ before, after }: Account): DiffTitle {
  const { ref, header } = after.document;
  return {
    name: ref.name,
    label: labelOf(ref, header),
    title: header.title,
    from: latestRevision(before.document.header).version,
    to: latestRevision(header).version,
  };
}

/** Those that came, went or changed a key word first, and then the reworded ones. */
export function weightiestFirst(requirements: ChangedRequirement[]): ChangedRequirement[] {
  const isReworded = ({ change }: ChangedRequirement): boolean => change === 'reworded';
  return [...requirements.filter((each) => !isReworded(each)), ...requirements.filter(isReworded)];
}

export const requirementChange = (requirement: ChangedRequirement): RequirementChange => ({
  change: requirement.change,
  where: requirement.where,
  pieces: piecesOf(requirement, forReading),
});

export const requirementChanges = (account: Account): RequirementChange[] =>
  weightiestFirst(account.requirements()).map(requirementChange);

function sectionChange(
  { change, heading, before, after, facts, blocks }: AlignedPart,
  wording: Wording,
): SectionChange | [] {
  if (change === 'same') return [];
  return {
    change,
    heading,
    ...(before?.section && { from: before.section.number }),
    ...(after?.section && { to: after.section.number }),
    blocks: linesOf([...facts, ...blocks], wording),
  };
}

export const diffOf = (account: Account, wording = withSigns): DocumentDiff => ({
  ...titleOf(account),
  requirements: requirementChanges(account),
  wire: account.wire(),
  prose: account.prose().map(textChange),
  header: account.header.map(textChange),
  sections: account.parts.flatMap((part) => sectionChange(part, wording)),
});

export const compareDocuments = (before: XepDocument, after: XepDocument): DocumentDiff =>
  diffOf(accountOf(before, after));
