import { isDate } from '../../../common/dates.js';
import { isPlaceholder } from '../../../xmpp/examples/tags.js';
import { citesTimeProfile, looksLikeTime, timeFault } from '../../../xmpp/examples/time.js';
import { own } from '../../../xmpp/schemas/violations.js';
import type { Rule } from '../rule.js';

/** Only in XMPP's own namespaces: other vocabularies have their own forms. A time that its schema does not call one is judged if it looks like one. */
export const time: Rule = {
  id: 'time',
  severity: 'warning',
  summary: 'Times are written as XEP-0082 requires.',
  *check(subject, document) {
    const { ref } = document;
    const citesProfile = citesTimeProfile(document);
    for (const example of subject.examples) {
      for (const tag of example.tags) {
        if (!/^(urn:xmpp:|jabber:|http:\/\/jabber\.org\/)/.test(tag.namespace)) continue;
        // A XEP that does not take up XEP-0082 may have local times of its own.
        const owner = subject.corpus.protocol.ownerOf(tag.namespace);
        const needsZone = citesProfile || (owner?.ref.name !== ref.name && !!owner?.citesTimeProfile);
        const declared = own(subject.corpus.protocol.modelOf(tag.namespace), tag.name);
        for (const [attribute, value] of [...Object.entries(tag.attributes), [undefined, tag.text.trim()] as const]) {
          const type = attribute ? own(declared?.attributes, attribute) : declared?.text;
          const isTime =
            (looksLikeTime(value) && attribute !== 'id') ||
            ((type === 'dateTime' || (attribute === 'stamp' && tag.namespace === 'urn:xmpp:delay')) &&
              /\d/.test(value) &&
              !isPlaceholder(value));
          const fault = isTime
            ? timeFault(value, needsZone)
            : /^\d{4}-\d\d-\d\d$/.test(value) && !isDate(value) && 'there is no such day';
          if (fault)
            yield {
              at: subject.tagAt(example, tag, attribute),
              message: `"${value}" is not a time of XEP-0082: ${fault}`,
              hint: 'Write it like 2002-09-10T23:08:25Z.',
            };
        }
      }
    }
  },
};
