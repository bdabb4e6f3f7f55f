import { TYPES } from '../../../document/vocabulary.js';
import type { Rule } from '../rule.js';

/** XEP-0001 §9.1, §9.2 and §4.4. An unknown type is the type rule's business. */
export const statusForType: Rule = {
  id: 'status-for-type',
  severity: 'warning',
  summary: 'The status is one that this type can have.',
  *check(subject, { header: { status, type } }) {
    if (!(TYPES as readonly string[]).includes(type)) return;
    const impossible =
      type === 'Standards Track'
        ? /^Active$/
        : type === 'Humorous'
          ? /^(Experimental|Proposed|Deferred|Draft|Final)$/
          : /^(Draft|Final)$/;
    const hint =
      type === 'Standards Track'
        ? 'An approved Standards Track XEP is Draft, and later Final.'
        : `An approved ${type} XEP is Active.`;
    if (impossible.test(status))
      yield { at: subject.field('status'), message: `the type ${type} has no status ${status}`, hint };
  },
};
