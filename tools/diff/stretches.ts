import diffSequences from '@jest/diff-sequences';
import { memoize } from '../common/memo.js';

/** The search for common runs is quadratic where two texts have little to do with each other, so it stops after this many steps. */
const MOST_STEPS = 3_000_000;

// The package's types describe its CommonJS form, where this function lies one level deeper.
const findCommon = diffSequences as unknown as typeof diffSequences.default;

class SearchTooLong extends Error {}

/** Where two sequences have a run in common. */
interface CommonRun {
  length: number;
  older: number;
  newer: number;
}

/** The runs that two sequences share, in order. A search that stops keeps those found so far. */
function commonRuns<Item>(before: Item[], after: Item[], isSame: (a: Item, b: Item) => boolean): CommonRun[] {
  const runs: CommonRun[] = [];
  let stepsLeft = MOST_STEPS + 20 * (before.length + after.length);
  const isCommon = (older: number, newer: number): boolean => {
    if (--stepsLeft < 0) throw new SearchTooLong();
    return isSame(before[older] as Item, after[newer] as Item);
  };
  const add = (length: number, older: number, newer: number): void => {
    const last = runs.at(-1);
    if (last && last.older + last.length === older && last.newer + last.length === newer) last.length += length;
    else runs.push({ length, older, newer });
  };
  try {
    findCommon(before.length, after.length, isCommon, add);
  } catch (error) {
    if (!(error instanceof SearchTooLong)) throw error;
  }
  return runs;
}

export interface Stretch<Item> {
  isEqual: boolean;
  before: Item[];
  after: Item[];
}

/** Equal and unequal stretches of two sequences, in turn. */
export function stretchesOf<Item>(
  before: Item[],
  after: Item[],
  isSame: (a: Item, b: Item) => boolean = (a, b) => a === b,
): Stretch<Item>[] {
  const stretches: Stretch<Item>[] = [];
  const done = { older: 0, newer: 0 };
  const addUpTo = (older: number, newer: number, isEqual: boolean): void => {
    if (older === done.older && newer === done.newer) return;
    stretches.push({ isEqual, before: before.slice(done.older, older), after: after.slice(done.newer, newer) });
    done.older = older;
    done.newer = newer;
  };
  for (const { length, older, newer } of commonRuns(before, after, isSame)) {
    addUpTo(older, newer, false);
    addUpTo(older + length, newer + length, true);
  }
  addUpTo(before.length, after.length, false);
  return stretches;
}

/** For `stretchesOf`: whether two items have the same key. Each key is worked out once, and only if it is needed. */
export function sameKey<Item>(keyOf: (item: Item) => string): (a: Item, b: Item) => boolean {
  const key = memoize(keyOf);
  return (a, b) => key(a) === key(b);
}
