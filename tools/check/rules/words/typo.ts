import { slipsBetween } from '../../../common/words.js';
import { vocabularyOf } from '../../../document/text/word-use.js';
import { acceptance, acceptedWords } from '../../silence.js';
import { classicSlipFor, correctionOf, isDerived, nearWords } from '../../spelling/corrections.js';
import type { Rule } from '../rule.js';

/** A word that is not part of a name, an address or a quoted term. */
const WORD = /\b[a-z]+\b(?<![À-ɏ/#:@.<'"‘“&=%\\$][a-z-]+)(?![À-ɏ/#@>=(]|[.:]\w|:\s+URI|['’]t\b)/iy;

/** Finds some words where they are words. A pattern of them would take longer to compile than this takes to run. */
function placesOf(words: string[], text: string): RegExpExecArray[] {
  const found: RegExpExecArray[] = [];
  const lower = text.replace(/\u0130/g, '?').toLowerCase(); // the one letter whose lower case is longer
  for (const word of words)
    for (let at = lower.indexOf(word); at >= 0; at = lower.indexOf(word, at + 1)) {
      WORD.lastIndex = at;
      const match = WORD.exec(text);
      if (match?.[0].length === word.length) found.push(match);
    }
  return found.sort((a, b) => a.index - b.index);
}

const KEY_WORDS = ['MUST', 'SHALL', 'SHOULD', 'REQUIRED', 'RECOMMENDED', 'OPTIONAL'];
const MOST_STANDING = 20;
/** A document with more different unknown words than this is not in English. */
const MOST_WORDS = 1000;

/** Only a word that has a likely correction is reported. A name passes: one in quotes, in an address, in the examples, or with a capital where no familiar word is near. */
export const typo: Rule = {
  id: 'typo',
  severity: 'warning',
  summary: 'Words are English, or are known from the other XEPs or from `words` in xep.config.json.',
  *check(subject, document) {
    const { lexicon, isEnglish } = subject.corpus;
    const vocabulary = vocabularyOf(document);
    const { prose } = vocabulary;
    const authors = document.header.authors.map(({ name }) => name.toLowerCase()).join(' ');
    const isKnown = (word: string): boolean =>
      lexicon.isAccepted(word) || lexicon.standing(word, document.ref.name) > 2;

    const judge = (written: string): string | undefined => {
      const word = written.toLowerCase();
      if (written === written.toUpperCase())
        return isKnown(word) ? undefined : KEY_WORDS.find((each) => slipsBetween(each, written) === 1);
      const uses = prose.get(word) ?? 1;
      const standing = lexicon.standing(word, document.ref.name);
      if (authors.includes(word) || !/^.[a-z]*$/.test(written)) return undefined;
      const near = [...nearWords(word, lexicon.common(word.charAt(0))), ...nearWords(word, prose)];
      const familiar = new Map(near.filter(([each]) => isKnown(each)));
      const isName = written !== word && (familiar.size === 0 || word.length < 6);
      if (word.length < 4 && ![...familiar.keys()].some((each) => (prose.get(each) ?? 0) > 9)) return undefined;
      const isMeant =
        vocabulary.isName(word) || (uses > 2 && [...familiar.keys()].every((each) => (prose.get(each) ?? 0) < uses));
      // Another XEP may have made the same slip in a long word.
      const copiers = word.length > 9 ? 2 : Number(word.length > 7);
      const isJargon = standing > 1 && (lexicon.users(word, document.ref.name) > copiers || uses > 1);
      // The commonest misspellings are in several XEPs, and are told from jargon by their kind.
      const classic = word.length > 5 && classicSlipFor(word, familiar.keys(), isEnglish);
      if (isName || (!classic && (isMeant || isJargon || isDerived(word, isKnown)))) return undefined;
      const correction = classic || correctionOf(word, familiar, isEnglish);
      return written === word ? correction : correction?.replace(/^./, (first) => first.toUpperCase());
    };
    const accepted = acceptedWords(document.source);
    const unknown = [...prose.keys()]
      .filter((word) => !accepted.has(word))
      .filter((word) => !lexicon.isAccepted(word) && lexicon.standing(word, document.ref.name) <= MOST_STANDING)
      .slice(0, MOST_WORDS);
    const verdicts = new Map<string, string | undefined>();
    for (const {
      at,
      match: [written],
    } of unknown.length > 0 ? subject.inWriting((text) => placesOf(unknown, text)) : []) {
      if (!verdicts.has(written)) verdicts.set(written, judge(written));
      const meant = verdicts.get(written);
      if (meant)
        yield {
          at,
          message: `"${written}" is not a known word`,
          hint: `Did you mean "${meant}"? If it is right, add it to "words" in xep.config.json.`,
          offer: acceptance(document.source.written, written),
        };
    }
  },
};
