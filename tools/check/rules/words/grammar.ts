import { squash } from '../../../common/words.js';
import { unlessInRequirement } from '../../fix-guard.js';
import { CONFUSIONS } from '../../spelling/confusions.js';
import type { Rule } from '../rule.js';

const spaced = (pattern: string): string => pattern.replaceAll(' ', '\\s+');
/** One group for each confusion, so that a text is searched once. */
const ANY = new RegExp(
  `(?<![\\w'"<:/#.@-])(?:${CONFUSIONS.map(({ pattern }) => `(${spaced(pattern)})`).join('|')})(?![\\w'/@>-])`,
  'g',
);

/** "A SHOULD is used here", "the foregoing MUST rules", "marked as SHOULD to allow". */
const isKeyWordAsNoun = ({ 0: found, input, index }: RegExpExecArray): boolean =>
  /^(MUST|SHALL|SHOULD|MAY)/.test(found) &&
  /\b(a|as|the|foregoing|these|those)\s+$/i.test(input.slice(Math.max(0, index - 40), index));

/** The library harper.js 2.10 was tried instead: it takes 73 MB, and found one of four such mistakes. */
export const grammar: Rule = {
  id: 'grammar',
  severity: 'warning',
  hasFix: true,
  summary: 'No real word stands in the wrong place, as in "more then" or "MUST sends".',
  *check(subject, document) {
    for (const { at, match, replace } of subject.inWriting(ANY)) {
      const written = squash(match[0]);
      if (isKeyWordAsNoun(match)) continue;
      const confusion = CONFUSIONS[match.slice(1).findIndex(Boolean)];
      const mended = confusion?.mend(written.split(' '), subject.corpus.isEnglish);
      if (!mended) continue;
      // A key word's verb is the requirement's own, and a hint that offers a choice has no one right text.
      const isPlain = !/"|\b[A-Z]{3,}\b/.test(mended) && written === match[0];
      yield {
        at,
        message: `"${written}" has a wrong word, or lacks one`,
        hint: `Write "${mended}".`,
        fix: isPlain ? unlessInRequirement(document, replace(mended)) : undefined,
      };
    }
  },
};
