// The kinds of editorial change that mend words and punctuation, other than a misspelling.

import { articleOf } from '../../check/spelling/articles.js';
import { inCaseOf, PREFERRED_SPELLINGS } from '../../check/spelling/preferred.js';
import { DECISIVE, ONE_TOKEN, type Kind } from './kind.js';

/** "meta-data" becomes "metadata", unless either is a name. */
export const preferredSpelling: Kind = (before, after, knowledge) => {
  const written = before.text(0) + before.text(1) + before.text(2);
  const preferred = PREFERRED_SPELLINGS.get(written.toLowerCase());
  const isFree = after.freeWord() !== undefined && before.at(2)?.isProse;
  if (!preferred || !isFree || after.text() !== inCaseOf(written, preferred)) return undefined;
  return knowledge.isName(written) ? undefined : { before: 3, after: 1 };
};

/** Only these are never meant twice. "that that", "had had", "log in in time" and "a message message" can be. */
const NEVER_DOUBLED = /^(the|an|a|of|to|and|or|be|is|are|for|with|from|as|by|at|it|this|will|has|have|if|when|which)$/;

/** "the the" becomes "the". */
export const doubledWord: Kind = (before, _, knowledge) => {
  // The versions first differ at the second word, or at the space before it if that ends the sentence.
  const second = before.text() === ' ' ? 1 : 0;
  const word = before.freeWord(second);
  const first = before.freeWord(second - 2);
  if (!word || !first || before.text(second - 1) !== ' ' || (second === 0 && before.text(1) !== ' ')) return undefined;
  const isRepeated =
    first === word || (first.toLowerCase() === word && first !== 'A' && before.beginsSentence(second - 2));
  if (!isRepeated || DECISIVE.test(word)) return undefined;
  const isOrdinary = word.length > 4 && knowledge.corpus.isEnglish(word) && !/^(\w+er|\w+ly|many|great)$/.test(word);
  return NEVER_DOUBLED.test(word) || (isOrdinary && !knowledge.isOwnName(word)) ? { before: 2, after: 0 } : undefined;
};

/** "a" becomes "an" or the other way round, as the sound of the next word asks. */
export const article: Kind = (before, after, { corpus }) => {
  const written = before.freeWord();
  const corrected = after.freeWord();
  if (!written || !corrected || !/^(a|an|A|An)$/.test(written) || written[0] !== corrected[0]) return undefined;
  // Within a sentence, a capital A is a name.
  if (written.startsWith('A') && !before.beginsSentence()) return undefined;
  const next = /^ ['"‘“<]?([A-Za-z][A-Za-z\d]+)/.exec(after.lineAfter())?.[1];
  return next && articleOf(next, corpus.isEnglish) === corrected.toLowerCase() ? ONE_TOKEN : undefined;
};

/** A paragraph or an item gets its full stop. After an address or a lone value, that could be taken for part of it. */
export const closingStop: Kind = (before, after) => {
  const end = before.at();
  const endsProse = end?.kind === 'end' && /^<\/(p|li|dd|td|note|abstract|remark)>$/.test(end.text);
  if (!endsProse || after.text() !== '.' || !after.at()?.isProse || after.text(1) !== end.text) return undefined;
  const line = before.lineBefore();
  const endsInMarkup = before.at(-1)?.kind === 'end' && /^<\/(note|link|tt)>$/.test(before.text(-1));
  const endsInWord = / \(?[\p{L}\p{N}-]+\)?$/u.test(line);
  return (endsInMarkup && !/[.!?:]$/.test(line)) || endsInWord ? { before: 0, after: 1 } : undefined;
};

/** A sentence gets its capital, unless it begins with a name. */
export const openingCapital: Kind = (before, after, knowledge) => {
  const word = before.freeWord();
  if (!word || word.length < 2 || after.freeWord() !== word.charAt(0).toUpperCase() + word.slice(1)) return undefined;
  const isSentence = before.beginsSentence() && /^( \S+){2}/.test(before.lineAfter());
  return isSentence && knowledge.corpus.isEnglish(word) && !knowledge.isOwnName(word) ? ONE_TOKEN : undefined;
};

/** The space goes from "first , second". */
export const spaceBeforeStop: Kind = (before, after) => {
  const isSpaced = before.text() === ' ' && before.at()?.isProse && /^[.,;]( |$)/.test(before.lineAfter());
  const followsWord = before.at(-1)?.kind === 'end' || before.freeWord(-1) !== undefined;
  return isSpaced && followsWord && before.text(1) === after.text() ? { before: 1, after: 0 } : undefined;
};
