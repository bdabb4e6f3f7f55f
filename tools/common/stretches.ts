import { diffArrays } from 'diff/lib/diff/array.js';

/** The search is quadratic where two sequences have little to do with each other, so it stops at this many differences. */
const MOST_EDITS = 2000;

export interface Stretch<Item> {
  isEqual: boolean;
  before: Item[];
  after: Item[];
}

/** The places from `start` up to `end` whose keys are among `known`. */
function placesOf(keys: unknown[], start: number, end: number, known: Set<unknown>): number[] {
  const places: number[] = [];
  for (let place = start; place < end; place++) if (known.has(keys[place])) places.push(place);
  return places;
}

/** Calls `found` with the two places of each key that two sequences have in common, in order. */
function eachCommon(before: unknown[], after: unknown[], found: (older: number, newer: number) => void): void {
  const shortest = Math.min(before.length, after.length);
  let head = 0;
  while (head < shortest && before[head] === after[head]) head++;
  let tail = 0;
  while (head + tail < shortest && before.at(-tail - 1) === after.at(-tail - 1)) tail++;

  for (let place = 0; place < head; place++) found(place, place);
  // A key that only one side has is in no common run. Without those, thousands of scattered changes are no differences.
  const olderPlaces = placesOf(before, head, before.length - tail, new Set(after.slice(head, after.length - tail)));
  const newerPlaces = placesOf(after, head, after.length - tail, new Set(before.slice(head, before.length - tail)));
  const changes = diffArrays(
    olderPlaces.map((place) => before[place]),
    newerPlaces.map((place) => after[place]),
    { maxEditLength: MOST_EDITS },
  );
  let older = 0;
  let newer = 0;
  for (const { added, removed, count } of changes ?? []) {
    if (!added && !removed)
      for (let at = 0; at < count; at++) found(olderPlaces[older + at] as number, newerPlaces[newer + at] as number);
    if (!added) older += count;
    if (!removed) newer += count;
  }
  for (let left = tail; left > 0; left--) found(before.length - left, after.length - left);
}

/** Equal and unequal stretches of two sequences, in turn. Two items are equal if their keys are. */
export function stretchesOf<Item>(
  before: Item[],
  after: Item[],
  keyOf: (item: Item) => unknown = (item) => item,
): Stretch<Item>[] {
  const stretches: Stretch<Item>[] = [];
  const done = { older: 0, newer: 0 };
  const addUnequalUpTo = (older: number, newer: number): void => {
    if (older === done.older && newer === done.newer) return;
    stretches.push({ isEqual: false, before: before.slice(done.older, older), after: after.slice(done.newer, newer) });
  };
  eachCommon(before.map(keyOf), after.map(keyOf), (older, newer) => {
    addUnequalUpTo(older, newer);
    if (!stretches.at(-1)?.isEqual) stretches.push({ isEqual: true, before: [], after: [] });
    const equal = stretches.at(-1) as Stretch<Item>;
    equal.before.push(before[older] as Item);
    equal.after.push(after[newer] as Item);
    done.older = older + 1;
    done.newer = newer + 1;
  });
  addUnequalUpTo(before.length, after.length);
  return stretches;
}
