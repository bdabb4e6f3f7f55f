import { diffArrays } from 'diff';

/** Beyond this many different words or lines, two texts have too little in common to be worth a patch. */
const MOST_EDITS = 2000;

/** The new items, with the old one in the place of each that has the same key. */
function reusing(old: string[], now: string[], keyOf: (item: string) => string): string[] {
  const changes = diffArrays(old.map(keyOf), now.map(keyOf), { maxEditLength: MOST_EDITS });
  if (!changes) return now;
  let oldAt = 0;
  let newAt = 0;
  return changes.flatMap(({ added, removed, count }) => {
    if (!added) oldAt += count;
    if (!removed) newAt += count;
    return removed ? [] : added ? now.slice(newAt - count, newAt) : old.slice(oldAt - count, oldAt);
  });
}

const SPELLINGS: Record<string, string> = { '&apos;': "'", '&quot;': "'", '"': "'", '&gt;': '>' };
/** A word or a tag, with the white space before it. */
const PIECE = /\s*(?:<!\[CDATA\[|\]\]>|<[^\s<>]*>?|[^\s<>\]]+>?|[>\]])|\s+$/g;

/** New XML with the old one's white space and quotes wherever their words agree. The caller tests that it says the same. */
export function patchWords(old: string, now: string): string {
  const keyOf = (piece: string): string =>
    piece.trim().replace(/&(apos|quot|gt);|"/g, (each) => SPELLINGS[each] ?? each);
  return reusing(old.match(PIECE) ?? [], now.match(PIECE) ?? [], keyOf).join('');
}

/** Gives a text that has `\n` for its line ends those of the file that it was made from, which may be mixed. */
export function withLineEndsOf(old: string, now: string): string {
  const usual = /\r\n?|\n/.exec(old)?.[0] ?? '\n';
  const linesOf = (text: string): string[] => text.split(/(?<=\n|\r(?!\n))/);
  const keyOf = (line: string): string => line.replace(/\r\n?$/, '\n');
  return old.includes('\r') ? reusing(linesOf(old), linesOf(now.replaceAll('\n', usual)), keyOf).join('') : now;
}
