import diffSequences from '@jest/diff-sequences';

/** A stretch of text, and whether it is only in the newer or only in the older version. */
export interface Piece {
  text: string;
  mark?: 'added' | 'removed';
}

/** The search for common runs is quadratic where two texts have little to do with each other, so it stops after this many steps. */
const MOST_STEPS = 3_000_000;
const CONTEXT_LINES = 2;

// The package's types describe its CommonJS form, where this function lies one level deeper.
const findCommon = diffSequences as unknown as typeof diffSequences.default;

class SearchTooLong extends Error {}

/** The runs that two sequences share, each as its length and its start in both. A search that stops keeps those found so far. */
function commonRuns<Item>(before: Item[], after: Item[]): [length: number, older: number, newer: number][] {
  const runs: [number, number, number][] = [];
  const mostSteps = MOST_STEPS + 20 * (before.length + after.length);
  let steps = 0;
  const isCommon = (older: number, newer: number): boolean => {
    if (++steps > mostSteps) throw new SearchTooLong();
    return before[older] === after[newer];
  };
  try {
    findCommon(before.length, after.length, isCommon, (...run) => runs.push(run));
  } catch (error) {
    if (!(error instanceof SearchTooLong)) throw error;
  }
  return runs;
}

/** Runs of two sequences that are equal, added or removed. */
export function align<Item>(before: Item[], after: Item[]): { items: Item[]; mark?: Piece['mark'] }[] {
  const runs: { items: Item[]; mark?: Piece['mark'] }[] = [];
  const done = { older: 0, newer: 0 };
  for (const [length, older, newer] of [...commonRuns(before, after), [0, before.length, after.length] as const]) {
    if (older > done.older) runs.push({ items: before.slice(done.older, older), mark: 'removed' });
    if (newer > done.newer) runs.push({ items: after.slice(done.newer, newer), mark: 'added' });
    const common = after.slice(newer, newer + length);
    const last = runs.at(-1);
    if (last && !last.mark) last.items = last.items.concat(common);
    else if (length > 0) runs.push({ items: common });
    done.older = older + length;
    done.newer = newer + length;
  }
  return runs;
}

const tokens = (text: string): string[] => text.match(/[\p{L}\p{N}\p{M}_]+|[^]/gu) ?? [];

/** Word by word. Changes with only a space or a sign between them are joined, so that a rewritten phrase reads as one. */
export function wordPieces(before: string, after: string): Piece[] {
  const runs = align(tokens(before), tokens(after)).map(({ items, mark }) => ({ text: items.join(''), mark }));
  const pieces: Piece[] = [];
  let removed = '';
  let added = '';
  const flush = (): void => {
    pieces.push(
      ...(
        [
          { text: removed, mark: 'removed' },
          { text: added, mark: 'added' },
        ] as const
      ).filter(({ text }) => text),
    );
    removed = '';
    added = '';
  };
  for (const [index, { text, mark }] of runs.entries()) {
    if (!mark && (index === 0 || index === runs.length - 1 || /[\p{L}\p{N}]/u.test(text))) {
      flush();
      pieces.push({ text });
      continue;
    }
    if (mark !== 'added') removed += text;
    if (mark !== 'removed') added += text;
  }
  flush();
  return pieces;
}

/** Line by line, a piece for each line. Long stretches that did not change become `…`. */
export function linePieces(before: string, after: string): Piece[] {
  const runs = align(before.split('\n'), after.split('\n'));
  return runs.flatMap(({ items, mark }, index) => {
    const head = index === 0 ? 0 : CONTEXT_LINES;
    const tail = index === runs.length - 1 ? 0 : CONTEXT_LINES;
    const lines =
      mark || items.length <= head + tail + 1
        ? items
        : [...items.slice(0, head), '…', ...items.slice(items.length - tail)];
    return lines.map((text) => ({ text, mark }));
  });
}

const MIN_LIKENESS = 0.5;
/** How far apart, in places, two items may be and still be compared. It keeps the work linear. */
const REACH = 150;

/** Pairs items that share most of their words, the most alike first. Returns the older partner of each newer item. */
export function pairUp<T>(before: T[], after: T[], textOf: (item: T) => string): Map<T, T> {
  const wordsOf = (item: T): Set<string> =>
    new Set(
      textOf(item)
        .toLowerCase()
        .match(/[\p{L}\p{N}]+/gu),
    );
  const older = before.map(wordsOf);
  const candidates = after.flatMap((item, at) => {
    const words = [...wordsOf(item)];
    const centre = Math.round((at * before.length) / after.length);
    const first = Math.max(0, centre - REACH);
    return older.slice(first, centre + REACH).flatMap((other, offset) => {
      const likeness = (2 * words.filter((word) => other.has(word)).length) / (words.length + other.size);
      return likeness >= MIN_LIKENESS
        ? { item, partner: before[first + offset] as T, likeness, distance: Math.abs(first + offset - centre) }
        : [];
    });
  });
  const pairs = new Map<T, T>();
  const taken = new Set<T>();
  for (const { item, partner } of candidates.sort((a, b) => b.likeness - a.likeness || a.distance - b.distance)) {
    if (!pairs.has(item) && !taken.has(partner)) taken.add(pairs.set(item, partner) && partner);
  }
  return pairs;
}
