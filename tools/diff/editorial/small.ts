// Changes that look like slips mended. They prove nothing, and only decide how the reason is worded.

import { slipsBetween } from '../../common/words.js';
import type { Cursor } from './cursor.js';
import { DECISIVE, ONE_TOKEN, type Extent } from './kind.js';
import { isSameToken } from './tokens.js';

const ARTICLE = /^(a|an|the)$/i;
const NEGATING_PREFIX = /^(un|in|im|de|dis|non|a)/;

function areAlike(older: string, newer: string): boolean {
  if (DECISIVE.test(older) || DECISIVE.test(newer)) return false;
  if (ARTICLE.test(older) && ARTICLE.test(newer)) return true;
  const a = older.toLowerCase();
  const b = newer.toLowerCase();
  if (a !== b && a.replace(NEGATING_PREFIX, '') === b.replace(NEGATING_PREFIX, '')) return false;
  return a[0] === b[0] && Math.min(a.length, b.length) > 2 && slipsBetween(a, b) <= (a.length > 6 ? 2 : 1);
}

/** A comma or the like between words, and not in a number. */
function isPunctuation(cursor: Cursor): boolean {
  const token = cursor.at();
  const isBesideDigit = /\d/.test(cursor.text(-1) + cursor.text(1));
  return !!token?.isProse && /^[.,;:'’-]$/.test(token.text) && !isBesideDigit;
}

/** How many tokens of one version are small enough to be dropped or replaced here. */
function smallLengths(cursor: Cursor): number[] {
  if (isPunctuation(cursor) || (cursor.text() === ' ' && cursor.at()?.isProse)) return [0, 1];
  return ARTICLE.test(cursor.freeWord() ?? '') ? [0, 2] : [0];
}

/** A few letters of a word, a punctuation mark or an article, after which the two versions go on alike. */
export function smallChange(before: Cursor, after: Cursor): Extent | undefined {
  const older = before.freeWord();
  const newer = after.freeWord();
  if (older && newer && areAlike(older, newer)) return ONE_TOKEN;
  const extents = smallLengths(before).flatMap((gone) =>
    smallLengths(after).map((come) => ({ before: gone, after: come })),
  );
  return extents.find((extent) => isSameToken(before.at(extent.before), after.at(extent.after)));
}
