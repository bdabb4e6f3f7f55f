// Which words differ between two texts. The text diff and the marked page both mark by this.
import { addAll } from '../../common/collections.js';
import { stretchesOf, type Stretch } from '../../common/stretches.js';

/** Matches a word, a run of spaces or a sign. A version or a date is one word. */
export const WORDS = /\d+(?:[.-]\d+)+|[\p{L}\p{N}\p{M}_]+| +|[^]/gu;

/** Changes with only a space or a sign between them are joined, so that a rewritten phrase reads as one. */
export function alignWords<Word>(
  before: Word[],
  after: Word[],
  { keyOf, textOf }: { keyOf?: (word: Word) => unknown; textOf: (word: Word) => string },
): Stretch<Word>[] {
  const stretches = stretchesOf(before, after, keyOf);
  const hasWord = (words: Word[]): boolean => words.some((word) => /[\p{L}\p{N}]/u.test(textOf(word)));
  const joined: Stretch<Word>[] = [];
  for (const [index, stretch] of stretches.entries()) {
    const isAtEdge = index === 0 || index === stretches.length - 1;
    const isEqual = stretch.isEqual && (isAtEdge || hasWord(stretch.after));
    const last = joined.at(-1);
    if (last && !last.isEqual && !isEqual) {
      addAll(last.before, stretch.before);
      addAll(last.after, stretch.after);
    } else joined.push({ ...stretch, isEqual });
  }
  return joined;
}
