import { addTo, groupBy } from '../common/collections.js';
import { shownText } from '../document/reading/block.js';
import type { OutlineSection } from '../document/reading/outline.js';
import { compareBlocks, wholeBlock, type BlockChange, type BlockTexts } from './blocks.js';
import { namesakes } from './namesakes.js';
import { pairUp } from './pair-up.js';
import { stretchesOf } from './stretches.js';

export interface SectionChange<Changed = BlockChange> {
  /** `moved`: it has another place among its neighbours, and may have changed too. */
  change: 'added' | 'removed' | 'changed' | 'moved';
  heading: string;
  /** Its number in the older and in the newer version. The header and the like have none. */
  from?: string;
  to?: string;
  blocks: Changed[];
}

const headingOf = ({ number, topic }: OutlineSection): string => `${number} ${topic}`.trim();
const contentOf = ({ blocks }: OutlineSection): string => blocks.map(shownText).join('\n');

/** The ways to recognise a section, the surest first. Numbers play no part. */
const KEYS: ((section: OutlineSection) => string | undefined)[] = [
  (section) => `${section.anchor}\0${section.topic}\0${contentOf(section)}`,
  ({ anchor }) => anchor,
  (section) => `${section.topic}\0${contentOf(section)}`,
  ({ topic }) => topic,
];

/** The older self of each section that has one. What no key recognises is matched by the likeness of its content. */
function matchSections(before: OutlineSection[], after: OutlineSection[]): Map<OutlineSection, OutlineSection> {
  const partners = new Map<OutlineSection, OutlineSection>();
  const free = new Set(before);
  const match = (section: OutlineSection, partner: OutlineSection | undefined): void => {
    if (!partner) return;
    partners.set(section, partner);
    free.delete(partner);
  };

  // abridge.ts relies on these being matched.
  for (const pair of namesakes({ before, after }, (section) => section)) match(pair.after, pair.before);

  const unmatched = (): OutlineSection[] => after.filter((section) => !partners.has(section));
  for (const keyOf of KEYS) {
    const seeking = unmatched();
    if (seeking.length === 0 || free.size === 0) break;
    const stock = groupBy([...free].reverse(), keyOf);
    stock.delete(undefined);
    for (const section of seeking) match(section, stock.get(keyOf(section))?.pop());
  }
  return new Map([...partners, ...pairUp([...free], unmatched(), contentOf)]);
}

/** The fewest of the older sections that must have moved to give the newer order. */
function movedSections(before: OutlineSection[], inNewOrder: OutlineSection[]): Set<OutlineSection> {
  const kept = new Set(inNewOrder);
  const inOldOrder = before.filter((section) => kept.has(section));
  return new Set(stretchesOf(inOldOrder, inNewOrder).flatMap(({ isEqual, after }) => (isEqual ? [] : after)));
}

function wholeSection(section: OutlineSection, change: 'added' | 'removed'): SectionChange<BlockTexts> {
  const numbers = section.number ? { [change === 'added' ? 'to' : 'from']: section.number } : {};
  return {
    change,
    heading: headingOf(section),
    ...numbers,
    blocks: section.blocks.map((block) => wholeBlock(block, change)),
  };
}

export function compareSections(before: OutlineSection[], after: OutlineSection[]): SectionChange<BlockTexts>[] {
  const partners = matchSections(before, after);
  const kept = after.flatMap((section) => partners.get(section) ?? []);
  const moved = movedSections(before, kept);

  // A removed section is shown after the section that it followed.
  const isKept = new Set(kept);
  const removedAfter = new Map<OutlineSection | undefined, SectionChange<BlockTexts>[]>();
  let previous: OutlineSection | undefined;
  for (const section of before) {
    if (isKept.has(section)) previous = section;
    else addTo(removedAfter, previous, wholeSection(section, 'removed'));
  }

  const changes = after.flatMap((section): SectionChange<BlockTexts>[] => {
    const partner = partners.get(section);
    if (!partner) return [wholeSection(section, 'added')];
    const blocks = [
      ...compareBlocks(partner.heading, section.heading),
      ...compareBlocks(partner.blocks, section.blocks),
    ];
    const own: SectionChange<BlockTexts> = {
      change: moved.has(partner) ? 'moved' : 'changed',
      heading: headingOf(section),
      ...(section.number && { from: partner.number, to: section.number }),
      blocks,
    };
    const hasChanged = blocks.length > 0 || moved.has(partner);
    return [...(hasChanged ? [own] : []), ...(removedAfter.get(partner) ?? [])];
  });
  return [...(removedAfter.get(undefined) ?? []), ...changes];
}
