import type { Rule } from '../rule.js';

/** A `<lastcall>` under any other status is history, and fine. */
export const lastCall: Rule = {
  id: 'last-call',
  severity: 'warning',
  summary: 'A Proposed XEP has a Last Call.',
  *check(subject, { header }) {
    if (header.status === 'Proposed' && header.lastcalls.length === 0) {
      yield {
        at: subject.field('status'),
        message: 'the XEP is Proposed, but has no <lastcall>',
        hint: 'Give the closing date in <lastcall/>. `xep lastcall` adds it.',
      };
    }
  },
};
