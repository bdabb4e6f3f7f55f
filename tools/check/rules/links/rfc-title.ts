import { lazy } from '../../../common/memo.js';
import { lettersOf, slipsBetween, squash } from '../../../common/words.js';
import type { Rule } from '../rule.js';

/** Two or more words with capitals, and then the bracket that opens a citation. */
const NAME_BEFORE = /((?:\b[A-Z][a-z]+\s+){2,6})\($/;

/** As in "Transport Layer Security (&rfc5256;)". Only an RFC whose number is one slip away is thought of. */
export const rfcTitle: Rule = {
  id: 'rfc-title',
  severity: 'warning',
  summary: "An RFC's title does not stand before the entity of another.",
  *check(subject, { source, entityFiles }) {
    const titles = lazy(() => {
      const entities = entityFiles.flatMap(({ byName }) => [...byName]).filter(([name]) => /^rfc\d+$/.test(name));
      return new Map(entities.map(([name, { value = '' }]) => [name, lettersOf(value)]));
    });
    for (const { 1: cited = '', index } of source.text.matchAll(/(?<=\()&(rfc\d+);/g)) {
      const words = NAME_BEFORE.exec(source.text.slice(Math.max(0, index - 120), index))?.[1];
      if (!words || titles().get(cited)?.includes(lettersOf(words)) !== false) continue;
      const meant = [...titles()].find(
        ([name, title]) => slipsBetween(name, cited) === 1 && title.includes(lettersOf(words)),
      );
      if (meant)
        yield {
          at: index,
          message: `"${squash(words)}" is not the title of RFC ${cited.slice(3)}`,
          hint: `Did you mean &${meant[0]};?`,
        };
    }
  },
};
