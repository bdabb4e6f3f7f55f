import { isEnglish } from '../../check/spelling/dictionary.js';
import { align } from '../../diff/pieces.js';
import { KEY_WORDS } from '../../document/vocabulary.js';
import { slipsBetween } from '../../repository/words.js';

/** Words that a slip of the pen adds, drops or swaps, and that carry nothing of their own. */
const FILLERS = new Set('a an the that which is are be it its of'.split(' '));
const CONFUSED = [
  'then than',
  'their there',
  'to too',
  'lose loose',
  'affect effect',
  'has have',
  'do does',
  'was were',
  'this these',
  'form from',
  'e.g i.e eg',
];

/** The punctuation around a word is no part of it. A tag keeps its brackets. */
const wordsOf = (text: string): string[] =>
  text
    .split(/\s+/)
    .map((word) =>
      word
        .replace(/^[^\p{L}\p{N}<+=-]+|[^\p{L}\p{N}>+=]+$/gu, '')
        .replace(/['’]s$/, 's')
        .replace(/^-+(?!\d)/, ''),
    )
    .filter(Boolean);

const isKeyWord = (word: string): boolean => word === 'NOT' || word.match(KEY_WORDS) !== null;
/** Not a name, a number, an address or a tag. */
const isPlain = (word: string): boolean => /^\p{L}+(?:[-.'’]\p{L}+)*$/u.test(word) && !isKeyWord(word);
const stemOf = (word: string): string => word.replace(/(?<=..)(ies|ied|ing|e[sd]|[sey])$/, '');
const isNegation = (word: string): boolean =>
  /^(no|not|never|none|nor|cannot|.*n['’]?t)$/.test(word) && !/[ae]nt$/.test(word);

function isSameWord(old: string, now: string): boolean {
  if (isNegation(old) !== isNegation(now)) return false;
  if (
    stemOf(old) === stemOf(now) ||
    CONFUSED.some((group) => [old, now].every((word) => group.split(' ').includes(word)))
  )
    return true;
  return !isEnglish(old) && isEnglish(now) && slipsBetween(old, now) <= (now.length > 7 ? 3 : 2);
}

/** Whether some words can become others by mending alone. `beside` are their neighbours, one of which a doubled word repeats. */
function isMended(gone: string[], come: string[], beside: (string | undefined)[]): boolean {
  const spare = gone.filter((word) => !beside.includes(word) || isNegation(word.toLowerCase()));
  if (![...spare, ...come].every(isPlain)) return false;
  const [old = [], now = []] = [spare, come].map((words) => words.map((word) => word.toLowerCase()));
  const letters = (words: string[]): string => words.join('').replace(/\P{L}/gu, '');
  const isRespelt =
    old.some((word) => /^[a-z]+$/.test(word) && !isEnglish(word)) &&
    now.every(isEnglish) &&
    ![...old, ...now].some(isNegation);
  if (slipsBetween(letters(old), letters(now)) <= Number(isRespelt)) return true;
  const [left = [], right = []] = [old, now].map((words) => words.filter((word) => !FILLERS.has(word)));
  const pairsUp = (a: string[], b: string[]): boolean =>
    a.length === b.length && a.every((word, at) => isSameWord(word, b[at] ?? ''));
  return pairsUp(left, right) || pairsUp(old, now);
}

/** What a text quotes is a value or a name, to the letter. */
const quotedIn = (text: string): string =>
  (text.match(/(?<=(?<![\p{L}\p{N}])['"‘“])[\w.:#/-]+(?=['"’”])/gu) ?? []).join(' ');

/** The first change between two texts that is more than spelling, grammar or punctuation, in a few words; nothing if there is none. */
export function rewording(before: string, after: string): string | undefined {
  const runs = align(wordsOf(before), wordsOf(after));
  const shown = (words: string[]): string => `"${words.slice(0, 6).join(' ')}${words.length > 6 ? ' …' : ''}"`;
  for (let at = 0; at < runs.length; at++) {
    const first = at;
    const changed = { removed: [] as string[], added: [] as string[] };
    for (let run = runs[at]; run?.mark; run = runs[++at]) changed[run.mark] = changed[run.mark].concat(run.items);
    const { removed, added } = changed;
    if (at === first || isMended(removed, added, [runs[first - 1]?.items.at(-1), runs[at]?.items[0]])) continue;
    if (removed.length === 0) return `${shown(added)} is new`;
    return added.length === 0 ? `${shown(removed)} is gone` : `${shown(removed)} becomes ${shown(added)}`;
  }
  const [old, now] = [quotedIn(before), quotedIn(after)];
  return old !== now && old.split(' ').length === now.split(' ').length && old && now
    ? 'a quoted name changes'
    : undefined;
}
