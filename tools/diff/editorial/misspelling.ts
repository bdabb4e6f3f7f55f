import { COMMONEST_SLIP, isDerived, nearWords, neighbours, soundsAlike } from '../../check/spelling/corrections.js';
import { DECISIVE, ONE_TOKEN, type Kind } from './kind.js';
import type { Knowledge } from './knowledge.js';

/** A word of this length is seldom one slip from another by chance. */
const LONG_WORD = 9;

/** Whether a word that no dictionary has may be meant all the same: as jargon, or as made from another word. */
function mayBeMeant(word: string, knowledge: Knowledge): boolean {
  const { lexicon } = knowledge.corpus;
  const isKnown = (each: string): boolean => lexicon.isAccepted(each);
  return lexicon.standing(word, knowledge.document.ref.name) > 2 || isDerived(word, isKnown);
}

/** The English words that a misspelling may stand for. Only if there is just one is the correction clear. */
function likelyCorrections(word: string, given: string, knowledge: Knowledge): string[] {
  const isUsed = (each: string): boolean => knowledge.prose().has(each);
  const { isEnglish } = knowledge.corpus;
  const near = neighbours(word, isEnglish);
  const all = [...near.keys()];
  if (all.length === 0) {
    const twoSlipsAway = nearWords(word, knowledge.prose()).map(([each]) => each);
    return [...new Set([...twoSlipsAway, ...(soundsAlike(word, given) ? [given] : [])])].filter(isEnglish);
  }
  // Swapped or doubled letters, and a vowel that sounds the same, are far commoner than any other slip.
  const common = all.filter((each) => near.get(each) === COMMONEST_SLIP || soundsAlike(word, each));
  if (common.some(isUsed)) return common.filter(isUsed);
  if (common.length > 0) return [...common, ...all.filter(isUsed)];
  if (all.some((each) => all.includes(`${each}s`))) return all;
  if (all.some(isUsed)) return all.filter(isUsed);
  return word.length >= LONG_WORD ? all : [];
}

/** A word that is not English and no name becomes the one English word that it can be a slip for. */
export const misspelling: Kind = (before, after, knowledge) => {
  const written = before.freeWord();
  const corrected = after.freeWord();
  if (!written || !corrected || written.length < 3) return undefined;
  const word = written.toLowerCase();
  const correction = corrected.toLowerCase();
  const hasCapital = written !== word;
  if (hasCapital !== (corrected !== correction) || DECISIVE.test(correction)) return undefined;
  const { isEnglish } = knowledge.corpus;
  if (isEnglish(word) || !isEnglish(correction)) return undefined;
  // With a capital, it may be somebody's name.
  if (hasCapital && word.length < LONG_WORD && !knowledge.prose().has(correction)) return undefined;

  const [likeliest, rival] = likelyCorrections(word, correction, knowledge);
  if (likeliest !== correction || rival !== undefined) return undefined;
  if (knowledge.corpus.lexicon.isAccepted(word) || knowledge.isName(word)) return undefined;
  return soundsAlike(word, correction) || !mayBeMeant(word, knowledge) ? ONE_TOKEN : undefined;
};
