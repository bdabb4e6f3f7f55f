import type { Rule } from '../rule.js';

/** `xep-` followed by a word is fine: the inbox has several. */
export const inboxName: Rule = {
  id: 'inbox-name',
  severity: 'error',
  summary: 'A file in the inbox is not named like a numbered XEP.',
  *check(_, { ref }) {
    if (/^inbox\/xep-\d/.test(ref.name))
      yield {
        at: 0,
        message: "a ProtoXEP's file name must not begin with xep- and a digit",
        hint: 'Name it for its subject, such as inbox/message-pins.xml.',
      };
  },
};
