// The differences in a document's sections that are left when the requirements and the wire have been told.
import type { Block } from '../document/reading/block.js';
import { exactText } from '../document/reading/layout.js';
import { isSameNode } from '../document/xml/equal.js';
import { withChildren } from '../document/xml/tree.js';
import { sentencesIn } from '../xmpp/requirements/requirements.js';
import { hasSameLine, type Difference } from './differences.js';
import type { ChangedRequirement } from './requirements.js';
import type { Wire } from './wire/wire.js';

/** What stands in a section that came or went is told with that section. */
const isInWholeSection = ({ before, after, part }: Difference): boolean =>
  !!(before ?? after) && (part.change === 'added' || part.change === 'removed');

const isOnWire = ({ before, after }: Difference, { blocks }: Wire): boolean =>
  blocks.has(after ?? before) && (!before || !after || hasSameLine({ before, after }));

/** Those sentences of a block's own line that have a key word, or those that have none. */
export function sentencesOfLine(block: Block | undefined, areRequirements: boolean): string {
  const sentences = sentencesIn(block?.line.children ?? [], '', { all: true });
  return sentences
    .filter(({ level }) => !!level === areRequirements)
    .map(({ words }) => exactText(words.reading))
    .join('\n');
}

function liesInRequirements({ before, after }: Difference): boolean {
  const isOnlyText =
    before && after
      ? isSameNode(withChildren(before.line, []), withChildren(after.line, []))
      : (after ?? before)?.parts.length === 0;
  return (
    isOnlyText &&
    sentencesOfLine(before, true) !== sentencesOfLine(after, true) &&
    sentencesOfLine(before, false) === sentencesOfLine(after, false)
  );
}

export function proseOf(body: Difference[], requirements: ChangedRequirement[], wire: Wire): Difference[] {
  // A requirement that has only moved is no change of requirements, so there the prose must tell of it.
  const withRequirements = new Set(requirements.map(({ where }) => where));
  return body.filter(
    (each) =>
      !isInWholeSection(each) &&
      !isOnWire(each, wire) &&
      !(withRequirements.has(each.part.heading) && liesInRequirements(each)),
  );
}
