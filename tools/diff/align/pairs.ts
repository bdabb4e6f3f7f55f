// The ways to find each item's older self. Sections, blocks, rows, sentences and tags are all paired by these.
import { addAll, groupBy } from '../../common/collections.js';
import { stretchesOf } from '../../common/stretches.js';

export interface Both<Side> {
  before: Side;
  after: Side;
}

/** An item with its older self, or an item that only one side has. */
export type Pair<Item> = Partial<Both<Item>>;

/** The older self of each newer item that has one. */
export type Partners<Item> = Map<Item, Item>;

const MIN_LIKENESS = 0.5;
/** How far apart, in places, two items may be and still be compared. It keeps the work linear. */
const REACH = 150;
/** How many of the likest are kept for each item. It keeps the memory small where thousands are nearly alike. */
const MOST_CANDIDATES = 5;
/** A text this short has too few words for their likeness to say anything. */
const SHORT_TEXT = 60;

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

interface Candidate<Item> {
  item: Item;
  partner: Item;
  likeness: number;
  distance: number;
}

const likestFirst = <Item>(a: Candidate<Item>, b: Candidate<Item>): number =>
  b.likeness - a.likeness || a.distance - b.distance;

/** Pairs items that share most of their words, the most alike first. */
export function pairByLikeness<Item>(before: Item[], after: Item[], textOf: (item: Item) => string): Partners<Item> {
  const partners: Partners<Item> = new Map();
  if (before.length === 0 || after.length === 0) return partners;

  const olderWords = before.map((item) => wordsIn(textOf(item)));
  const candidates = after.flatMap((item, place) => {
    const words = wordsIn(textOf(item));
    const centre = Math.round((place * before.length) / after.length);
    const end = Math.min(before.length, centre + REACH);
    const alike: Candidate<Item>[] = [];
    for (let at = Math.max(0, centre - REACH); at < end; at++) {
      const likeness = likenessOf(words, olderWords[at] as Set<string>);
      if (likeness >= MIN_LIKENESS)
        alike.push({ item, partner: before[at] as Item, likeness, distance: Math.abs(at - centre) });
    }
    return alike.sort(likestFirst).slice(0, MOST_CANDIDATES);
  });

  const taken = new Set<Item>();
  for (const { item, partner } of candidates.sort(likestFirst)) {
    if (partners.has(item) || taken.has(partner)) continue;
    partners.set(item, partner);
    taken.add(partner);
  }
  return partners;
}

/** The items of both sides that have no partner. */
export function unpaired<Item>({ before, after }: Both<Item[]>, partners: Partners<Item>): Both<Item[]> {
  const taken = new Set(partners.values());
  return { before: before.filter((item) => !taken.has(item)), after: after.filter((item) => !partners.has(item)) };
}

/** Pairs items with the same key, wherever they stand. Each function is a round, so put the surest first. */
export function pairByKeys<Item>(sides: Both<Item[]>, keys: ((item: Item) => string | undefined)[]): Partners<Item> {
  const partners: Partners<Item> = new Map();
  for (const keyOf of keys) {
    const { before, after } = unpaired(sides, partners);
    if (before.length === 0 || after.length === 0) break;
    const stock = groupBy(before.toReversed(), keyOf);
    stock.delete(undefined);
    for (const item of after) {
      const partner = stock.get(keyOf(item))?.pop();
      if (partner) partners.set(item, partner);
    }
  }
  return partners;
}

/**
 * All items of both sides, in an order that keeps the order of each. The fewest partners that have changed places with
 * others stand alone, or the new order would not show. What was removed comes before what was added in its place.
 */
export function inOrderOfBoth<Item>({ before, after }: Both<Item[]>, partners: Partners<Item>): Pair<Item>[] {
  return stretchesOf(before, after, (item) => partners.get(item) ?? item).flatMap((stretch): Pair<Item>[] =>
    stretch.isEqual
      ? byPlace(stretch)
      : [...stretch.before.map((item) => ({ before: item })), ...stretch.after.map((item) => ({ after: item }))],
  );
}

/** Pairs the first with the first, and so on. */
export const byPlace = <Item>({ before, after }: Both<Item[]>): Pair<Item>[] =>
  after.map((item, place) => ({ before: before[place], after: item }));

/** How `align` tells items apart. */
export interface Traits<Item> {
  /** All that an item says. */
  keyOf(item: Item): unknown;
  /** Only items of one kind can be each other's older and newer self. */
  kindOf(item: Item): string;
  textOf(item: Item): string;
}

/** Items of one kind are partners if they are alone on both sides, or alike, or short and at the same place. */
function partnersOfKind<Item>(sides: Both<Item[]>, { textOf }: Traits<Item>): Partners<Item> {
  const { before, after } = sides;
  const isAlone = before.length === 1 && after.length === 1;
  const partners = isAlone ? new Map<Item, Item>() : pairByLikeness(before, after, textOf);
  if (before.length !== after.length) return partners;
  const taken = new Set(partners.values());
  const isShort = (item: Item): boolean => textOf(item).length <= SHORT_TEXT;
  for (const [place, item] of after.entries()) {
    const partner = before[place] as Item;
    const areFree = !partners.has(item) && !taken.has(partner);
    if (areFree && (isAlone || (isShort(item) && isShort(partner)))) partners.set(item, partner);
  }
  return partners;
}

/** Two sequences side by side: each item with its equal, or with what it was changed from, or alone. */
export function align<Item>({ before, after }: Both<Item[]>, traits: Traits<Item>): Pair<Item>[] {
  const pairs: Pair<Item>[] = [];
  for (const stretch of stretchesOf(before, after, traits.keyOf)) {
    if (stretch.isEqual) {
      addAll(pairs, byPlace(stretch));
      continue;
    }
    const partners: Partners<Item> = new Map();
    const olderByKind = groupBy(stretch.before, traits.kindOf);
    for (const [kind, newer] of groupBy(stretch.after, traits.kindOf))
      for (const [item, partner] of partnersOfKind({ before: olderByKind.get(kind) ?? [], after: newer }, traits))
        partners.set(item, partner);
    addAll(pairs, inOrderOfBoth(stretch, partners));
  }
  return pairs;
}
