import { addTo, groupBy } from '../common/collections.js';
import type { OutlineSection } from '../document/reading/outline.js';
import { compareBlocks, wholeBlock, type BlockChange } from './blocks.js';
import { align, pairUp } from './pieces.js';

export interface SectionChange {
  /** `moved`: it has another place among its neighbours, and may have changed too. */
  change: 'added' | 'removed' | 'changed' | 'moved';
  heading: string;
  /** Its number in the older and in the newer version. The header and the like have none. */
  from?: string;
  to?: string;
  blocks: BlockChange[];
}

const headingOf = ({ number, topic }: OutlineSection): string => `${number} ${topic}`.trim();
const contentOf = ({ blocks }: OutlineSection): string => blocks.map(({ text }) => text).join('\n');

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
  const unmatched = (): OutlineSection[] => after.filter((section) => !partners.has(section));
  for (const keyOf of KEYS) {
    const stock = groupBy([...free].reverse(), keyOf);
    stock.delete(undefined);
    for (const section of unmatched()) {
      const partner = stock.get(keyOf(section))?.pop();
      if (!partner) continue;
      partners.set(section, partner);
      free.delete(partner);
    }
  }
  return new Map([...partners, ...pairUp([...free], unmatched(), contentOf)]);
}

/** The fewest of the older sections that must have moved to give the newer order. */
function movedSections(before: OutlineSection[], inNewOrder: OutlineSection[]): Set<OutlineSection> {
  const kept = new Set(inNewOrder);
  const runs = align(
    before.filter((section) => kept.has(section)),
    inNewOrder,
  );
  return new Set(runs.flatMap(({ items, mark }) => (mark === 'added' ? items : [])));
}

function wholeSection(section: OutlineSection, change: 'added' | 'removed'): SectionChange {
  const numbers = section.number ? { [change === 'added' ? 'to' : 'from']: section.number } : {};
  return {
    change,
    heading: headingOf(section),
    ...numbers,
    blocks: section.blocks.map((block) => wholeBlock(block, change)),
  };
}

export function compareSections(before: OutlineSection[], after: OutlineSection[]): SectionChange[] {
  const partners = matchSections(before, after);
  const kept = after.flatMap((section) => partners.get(section) ?? []);
  const moved = movedSections(before, kept);

  // A removed section is shown after the section that it followed.
  const isKept = new Set(kept);
  const removedAfter = new Map<OutlineSection | undefined, SectionChange[]>();
  let previous: OutlineSection | undefined;
  for (const section of before) {
    if (isKept.has(section)) previous = section;
    else addTo(removedAfter, previous, wholeSection(section, 'removed'));
  }

  const changes = after.flatMap((section): SectionChange[] => {
    const partner = partners.get(section);
    if (!partner) return [wholeSection(section, 'added')];
    const blocks = [
      ...compareBlocks(partner.heading, section.heading),
      ...compareBlocks(partner.blocks, section.blocks),
    ];
    const own: SectionChange = {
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
