import type { ElementModel, Model } from './model.js';

const element = (
  children: string[] = [],
  attributes: ElementModel['attributes'] = {},
  required: string[] = [],
): ElementModel => ({
  children,
  attributes,
  required,
  text: '',
});

/** The vocabularies of RFC 6120 §5 and of RFC 6121 §2, which no XEP prints. */
export const RFC_MODELS: Record<string, Model> = {
  'urn:ietf:params:xml:ns:xmpp-tls': {
    starttls: element(['required']),
    required: element(),
    proceed: element(),
    failure: element(),
  },
  'jabber:iq:roster': {
    query: { ...element(['item']), attributes: undefined },
    item: element(
      ['group'],
      {
        jid: '',
        name: '',
        approved: 'boolean',
        ask: ['subscribe'],
        subscription: ['both', 'from', 'none', 'remove', 'to'],
      },
      ['jid'],
    ),
    group: element(),
  },
};
