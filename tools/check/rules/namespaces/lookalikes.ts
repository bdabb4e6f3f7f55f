import { addTo } from '../../../common/collections.js';

/** A name without what people misremember: its case, separators, scheme and host. */
export const skeletonOf = (name: string): string =>
  name
    .toLowerCase()
    .replace(/^ht+ps?:?\/+(www\.)?(jabber|xmpp)\.\w+\/(protocols?\/)?/, 'web')
    .replace(/[^a-z\d]/g, '');

/** Two names share one of these if they have one skeleton, the same letters in another order, or differ by one slip. */
function keysOf(name: string): string[] {
  const plain = name.replace(/[#/.+_-]/g, ':');
  const shortened = Array.from(plain, (_, at) => plain.slice(0, at) + plain.slice(at + 1));
  return [`skeleton ${skeletonOf(name)}`, `letters ${[...plain].sort().join('')}`, plain, ...new Set(shortened)];
}

/** No name has this many lookalikes of one kind, unless a machine has made them. */
const MOST_ALIKE = 20;

/** Finds the names that may be confused with one, without comparing it with them all. They come in their given order. */
export function lookalikesAmong(names: string[]): (name: string) => string[] {
  const byKey = new Map<string, number[]>();
  for (const [index, name] of names.entries()) for (const key of keysOf(name)) addTo(byKey, key, index);
  return (name) => {
    const found = new Set(keysOf(name).flatMap((key) => byKey.get(key)?.slice(0, MOST_ALIKE) ?? []));
    return [...found].sort((a, b) => a - b).map((index) => names[index] as string);
  };
}
