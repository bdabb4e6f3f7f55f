import { isEnglish } from '../../spelling/dictionary.js';
import type { Rule } from '../rule.js';

/** After these, "a" is a name, as in "from a and b". */
const NO_NOUN = /^(and|or|is|in|as|if|of|on|at|are|also)$/;

function articleOf(word: string): 'a' | 'an' | undefined {
  if (/^[A-Z][A-Z\d]/.test(word)) {
    if (/^[AEIO]/.test(word) || /^(X[MS]|XH|HT|SD|SR|SS|RF|RT|RP|SM|FQ|MT|LD)/.test(word)) return 'an';
    return /^[BCDGJKPQTVWYZ]|^U[RUTD]/.test(word) ? 'a' : undefined;
  }
  const lower = word.toLowerCase();
  if (/^(hour|honest|hono|heir)/.test(lower)) return 'an';
  if (/^(hist|herb|x|unin|unid)/.test(lower) && !/^unin|^unid[e]/.test(lower)) return undefined;
  if (/^(us[aeiu]|uni(?![nm]|de)|ut[io]|ub[i]|ur[il]|uu|eu|onc?e|unanim)/.test(lower)) return 'a';
  if (/^[aeiou]/.test(lower))
    return /^u/.test(lower) && !isEnglish(lower) && !lower.startsWith('un') ? undefined : 'an';
  return /^[fhlmnrs]/.test(lower) &&
    (!/^.[aeiouy]|^(s[cehklmnptw]|f[lr])/.test(lower) || !isEnglish(lower) || !/[aeiouy]/.test(lower))
    ? undefined
    : 'a';
}

/** An abbreviation may be spelt out or spoken, so it is judged only where both give the same article. */
export const article: Rule = {
  id: 'article',
  severity: 'warning',
  summary: '"a" and "an" fit the sound that follows.',
  *check(subject) {
    for (const { at, match } of subject.inWriting(/\b([Aa]n?)\s+([A-Za-z][A-Za-z\d]+)(?![\w:@]|\.\w)/g)) {
      const [, given = '', word = ''] = match;
      const before = match.input.slice(Math.max(0, match.index - 40), match.index);
      const wanted = NO_NOUN.test(word) ? undefined : articleOf(word);
      if (!wanted || wanted === given.toLowerCase()) continue;
      // Within a sentence, a capital A is a name.
      if (!(given.startsWith('A') ? /(^|\.\s)\s*$/ : /(^|\w\s|[,;]\s|\()\s*$/).test(before)) continue;
      yield { at, message: `"${given} ${word}" has the wrong article`, hint: `Write "${wanted} ${word}".` };
    }
  },
};
