import type { Rule } from '../rule.js';

/** Some words may be: "that that", "had had". So may a name, as in "the 'id' id". */
export const doubledWord: Rule = {
  id: 'doubled-word',
  severity: 'warning',
  summary: 'No word is written twice in a row.',
  *check(subject) {
    for (const { at, match } of subject.inWriting(/(?<![\w'"<:/#.@-])([A-Za-z][a-z]*)\s+\1(?![\w'/@>:#-]|\.\w)/gi)) {
      const [first = '', second] = match[0].split(/\s+/);
      if (
        second === first.toLowerCase() &&
        !(first.length > 3 && first !== second) &&
        first !== 'A' &&
        !/^(that|had|very|blah|foo|bla)$/.test(second)
      )
        yield { at, message: `"${first}" is written twice`, hint: 'Remove one, or put the word that was meant.' };
    }
  },
};
