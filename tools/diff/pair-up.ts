const MIN_LIKENESS = 0.5;
/** How far apart, in places, two items may be and still be compared. It keeps the work linear. */
const REACH = 150;

const wordsIn = (text: string): Set<string> => new Set(text.toLowerCase().match(/[\p{L}\p{N}]+/gu));

/** The share of their words that two texts have in common, or 0 as soon as it is sure to be too small. */
function likenessOf(one: Set<string>, other: Set<string>): number {
  if (other.size < one.size) return likenessOf(other, one);
  const mean = (one.size + other.size) / 2;
  // The most that they can still have in common.
  let shared = one.size;
  for (const word of one) {
    if (!other.has(word)) shared--;
    if (shared < MIN_LIKENESS * mean) return 0;
  }
  return shared / mean;
}

/** Pairs items that share most of their words, the most alike first. Returns the older partner of each newer item. */
export function pairUp<Item>(before: Item[], after: Item[], textOf: (item: Item) => string): Map<Item, Item> {
  const pairs = new Map<Item, Item>();
  if (before.length === 0 || after.length === 0) return pairs;

  const olderWords = before.map((item) => wordsIn(textOf(item)));
  const candidates: { item: Item; partner: Item; likeness: number; distance: number }[] = [];
  for (const [place, item] of after.entries()) {
    const words = wordsIn(textOf(item));
    const centre = Math.round((place * before.length) / after.length);
    const end = Math.min(before.length, centre + REACH);
    for (let at = Math.max(0, centre - REACH); at < end; at++) {
      const likeness = likenessOf(words, olderWords[at] as Set<string>);
      if (likeness >= MIN_LIKENESS)
        candidates.push({ item, partner: before[at] as Item, likeness, distance: Math.abs(at - centre) });
    }
  }

  const taken = new Set<Item>();
  for (const { item, partner } of candidates.sort((a, b) => b.likeness - a.likeness || a.distance - b.distance)) {
    if (pairs.has(item) || taken.has(partner)) continue;
    pairs.set(item, partner);
    taken.add(partner);
  }
  return pairs;
}

/** An item with its older self, or an item that only one side has. */
export interface Pair<Item> {
  before?: Item;
  after?: Item;
}

/**
 * All items of both sides, in an order that keeps the order of each. Two partners that have changed places with others
 * stand alone, or the new order would not show. What was removed comes before what was added in its place.
 */
export function inOrderOfBoth<Item>(before: Item[], after: Item[], partners: Map<Item, Item>): Pair<Item>[] {
  const places = new Map(before.map((item, index) => [item, index]));
  const pairs: Pair<Item>[] = [];
  let done = 0;
  let added: Item[] = [];
  const catchUp = (end: number): void => {
    while (done < end) pairs.push({ before: before[done++] });
    for (const item of added) pairs.push({ after: item });
    added = [];
  };
  for (const item of after) {
    const place = places.get(partners.get(item) as Item) ?? -1;
    if (place < done) {
      added.push(item);
      continue;
    }
    catchUp(place);
    pairs.push({ before: before[done++], after: item });
  }
  catchUp(before.length);
  return pairs;
}
