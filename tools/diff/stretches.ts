import { align } from './pieces.js';

export interface Stretch<Item> {
  isEqual: boolean;
  before: Item[];
  after: Item[];
}

/** Equal and unequal stretches of two sequences, in turn. */
export function stretchesOf<Item>(before: Item[], after: Item[], key: (item: Item) => string): Stretch<Item>[] {
  const stretches: Stretch<Item>[] = [];
  let older = 0;
  let newer = 0;
  for (const { items, mark } of align(before.map(key), after.map(key))) {
    const gone = mark === 'added' ? [] : before.slice(older, (older += items.length));
    const come = mark === 'removed' ? [] : after.slice(newer, (newer += items.length));
    const last = stretches.at(-1);
    if (mark && last && !last.isEqual)
      Object.assign(last, { before: last.before.concat(gone), after: last.after.concat(come) });
    else stretches.push({ isEqual: !mark, before: gone, after: come });
  }
  return stretches;
}
