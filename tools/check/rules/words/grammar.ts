import { squash } from '../../../common/words.js';
import { CONFUSIONS } from '../../spelling/confusions.js';
import type { Rule } from '../rule.js';

const spaced = (pattern: string): string => pattern.replaceAll(' ', '\\s+');
/** One group for each confusion, so that a text is searched once. */
const ANY = new RegExp(`(?<![\\w'"<:/#.@-])(?:${CONFUSIONS.map(({ pattern }) => `(${spaced(pattern)})`).join('|')})(?![\\w'/@>-])`, 'g');

/** The library harper.js 2.10 was tried instead: it takes 73 MB, and found one of four such mistakes. */
export const grammar: Rule = {
  id: 'grammar',
  severity: 'warning',
  summary: 'No real word stands in the wrong place, as in "more then" or "MUST sends".',
  *check(subject) {
    for (const { at, match } of subject.inWriting(ANY)) {
      const written = squash(match[0]);
      const confusion = CONFUSIONS[match.slice(1).findIndex(Boolean)];
      const mended = confusion?.mend(written.split(' '), subject.corpus.isEnglish);
      if (mended) yield { at, message: `"${written}" has a wrong word`, hint: `Write "${mended}".` };
    }
  },
};
