import { tally } from '../../../common/collections.js';
import { slipsBetween } from '../../../common/words.js';
import { isStanza } from '../../../xmpp/examples/examples.js';
import { jidFault, parseJid } from '../../../xmpp/examples/jid.js';
import { isPlaceholder } from '../../../xmpp/examples/tags.js';
import type { Rule } from '../rule.js';

/** How many times as often the right address is used. */
const USUAL = 3;

/** `user1` and `user2`, `serverA` and `serverB`, `a.example` and `b.example`. */
function areSiblings(a: string, b: string): boolean {
  const unnumbered = (text: string): string => text.replace(/\d|[A-Z]\b|\b[a-z]\b/g, '');
  return unnumbered(a) === unnumbered(b);
}

/** RFC 7622 §3. Two addresses that differ only in digits are two people. */
export const jid: Rule = {
  id: 'jid',
  severity: 'warning',
  summary: 'Addresses are JIDs, and none is a slip for another in its document.',
  *check(subject) {
    const uses = subject.examples.flatMap((example) =>
      example.tags.flatMap((tag) =>
        (isStanza(tag) ? ['from', 'to'] : ['jid']).flatMap((attribute) => {
          const value = tag.attributes[attribute];
          return value === undefined || isPlaceholder(value) || (!value && attribute === 'jid')
            ? []
            : { example, tag, attribute, value, bare: parseJid(value).bare };
        }),
      ),
    );
    const counts = tally(uses.map(({ bare }) => bare));
    const usual = [...counts].filter(([, count]) => count >= USUAL).slice(0, 100);
    for (const { example, tag, attribute, value, bare } of uses) {
      const fault = jidFault(value);
      const isSlipFor = ([other, count]: [string, number]): boolean =>
        count >= USUAL * (counts.get(bare) ?? 0) &&
        slipsBetween(bare, other) === 1 &&
        !areSiblings(bare, other) &&
        !/^.{1,3}@/.test(parseJid(bare).domain === parseJid(other).domain ? bare : '');
      const meant = fault ? undefined : usual.find(isSlipFor)?.[0];
      if (fault)
        yield {
          at: subject.tagAt(example, tag, attribute),
          message: `"${value.replace(/\s+/g, ' ')}" is not a JID: ${fault}`,
          hint: 'Write local@domain/resource, of which only the domain is required.',
        };
      else if (meant)
        yield {
          at: subject.tagAt(example, tag, attribute),
          message: `${bare} is almost an address of the other examples`,
          hint: `Did you mean ${meant}?`,
        };
    }
  },
};
