import { tally } from '../../common/collections.js';
import { squash } from '../../common/words.js';
import type { Part } from '../../document/reading/parts.js';
import { areSameNodes } from '../../document/xml/equal.js';
import { textOf } from '../../document/xml/tree.js';
import { alignBlocks, alignPair, type AlignedBlock } from './blocks.js';
import {
  byPlace,
  inOrderOfBoth,
  pairByKeys,
  pairByLikeness,
  unpaired,
  type Both,
  type Pair,
  type Partners,
} from './pairs.js';

/** A section, or another part of a document, with its older self. */
export interface AlignedPart extends Pair<Part> {
  /** `moved`: it has another place among the others, and may have changed too. */
  change: 'same' | 'added' | 'removed' | 'changed' | 'moved';
  /** Among all the parts of both states, from 0. */
  place: number;
  /** Those of the newer state, if that has the part. */
  kind: Part['kind'];
  heading: string;
  /** What differs in its topic, anchor or level. */
  facts: AlignedBlock[];
  /** Empty where the two sources are the same. */
  blocks: AlignedBlock[];
}

const anchorOf = ({ section }: Part): string | undefined => section?.element.attributes['anchor'] || undefined;
const topicOf = ({ section }: Part): string => section?.topic ?? '';
const contentOf = ({ sources }: Part): string => squash(sources.map((node) => textOf(node)).join(' '));
const nameOf = (part: Part): string => `${anchorOf(part) ?? ''}\0${topicOf(part)}`;

/** The older self of each part that has one. Neither its number nor its depth plays any part. */
function matchParts(parts: Both<Part[]>): Partners<Part> {
  const counts = [tally(parts.before.map(nameOf)), tally(parts.after.map(nameOf))];
  const isUnique = (name: string): boolean => counts.every((count) => count.get(name) === 1);
  const partners = pairByKeys(parts, [
    (part) => (part.section ? undefined : part.kind),
    (part) => (isUnique(nameOf(part)) ? nameOf(part) : undefined),
    (part) => `${nameOf(part)}\0${contentOf(part)}`,
    anchorOf,
    (part) => `${topicOf(part)}\0${contentOf(part)}`,
    topicOf,
  ]);
  const rest = unpaired(parts, partners);
  const alike = pairByLikeness(rest.before, rest.after, (part) => `${topicOf(part)} ${contentOf(part)}`);
  return new Map([...partners, ...alike]);
}

function alignPart({ before, after }: Pair<Part>, place: number, hasMoved: boolean): AlignedPart {
  const { kind, heading } = (after ?? before) as Part;
  if (!before || !after) {
    const blocks = alignBlocks({ before: before?.blocks() ?? [], after: after?.blocks() ?? [] });
    return { before, after, place, kind, heading, change: after ? 'added' : 'removed', facts: [], blocks };
  }
  const facts = byPlace({ before: before.facts(), after: after.facts() })
    .map(alignPair)
    .filter(({ isSame }) => !isSame);
  const isUntouched = facts.length === 0 && areSameNodes(before.sources, after.sources);
  const blocks = isUntouched ? [] : alignBlocks({ before: before.blocks(), after: after.blocks() });
  const isSame = facts.length === 0 && blocks.every((block) => block.isSame);
  return {
    before,
    after,
    place,
    kind,
    heading,
    change: hasMoved ? 'moved' : isSame ? 'same' : 'changed',
    facts,
    blocks,
  };
}

/** Every part of both states, in the order of the newer. A removed one stands after the part that it followed. */
export function alignParts(parts: Both<Part[]>): AlignedPart[] {
  const partners = matchParts(parts);
  const kept = new Set(partners.values());
  return inOrderOfBoth(parts, partners).flatMap(({ before, after }, place) => {
    if (!after) return before && kept.has(before) ? [] : alignPart({ before }, place, false);
    return alignPart({ before: partners.get(after), after }, place, !before);
  });
}
