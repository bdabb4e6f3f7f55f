import type { Rule } from '../rule.js';

/** A repository without XEP-0001 is not the XSF's series, so numbers below its own first XEP are taken on trust. */
export const dependencyMissing: Rule = {
  id: 'dependency-missing',
  severity: 'warning',
  summary: 'Every XEP among the dependencies exists.',
  *check(subject) {
    const [first = '9999'] = subject.corpus.refs.keys();
    for (const { node, number } of subject.specs('dependencies')) {
      if (!subject.corpus.refs.has(number) && (number > first || number === '0000'))
        yield { at: node, message: `the dependency XEP-${number} does not exist`, hint: 'Check the number.' };
    }
  },
};
