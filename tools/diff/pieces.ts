import { diffArrays } from 'diff';

/** A stretch of text, and whether it is only in the newer or only in the older version. */
export interface Piece {
  text: string;
  mark?: 'added' | 'removed';
}

/** Beyond this many edits two texts have nothing to do with each other, and the search would take long. */
const MAX_EDITS = 1500;
const CONTEXT_LINES = 2;

/** Runs of two sequences that are equal, added or removed. */
export function align<Item>(before: Item[], after: Item[]): { items: Item[]; mark?: Piece['mark'] }[] {
  const runs = diffArrays(before, after, { maxEditLength: MAX_EDITS });
  if (!runs)
    return [
      { items: before, mark: 'removed' },
      { items: after, mark: 'added' },
    ];
  return runs.map(({ value, added, removed }) => ({
    items: value,
    mark: added ? 'added' : removed ? 'removed' : undefined,
  }));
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
