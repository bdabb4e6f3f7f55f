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

/** RFC 6120 §6.5. */
const SASL_FAILURES =
  `aborted account-disabled credentials-expired encryption-required incorrect-encoding invalid-authzid
  invalid-mechanism malformed-request mechanism-too-weak not-authorized temporary-auth-failure text`.split(/\s+/);

/** The vocabularies of RFC 6120 §5 to §7 and of RFC 6121 §2, which no XEP prints. Features may hold <required/>, as the XEPs' do. */
export const RFC_MODELS: Record<string, Model> = {
  'urn:ietf:params:xml:ns:xmpp-tls': {
    starttls: element(['required']),
    required: element(),
    proceed: element(),
    failure: element(),
  },
  'urn:ietf:params:xml:ns:xmpp-sasl': {
    mechanisms: element(['mechanism', 'required']),
    auth: element([], { mechanism: '' }, ['mechanism']),
    failure: element(SASL_FAILURES),
    ...Object.fromEntries(
      ['mechanism', 'abort', 'challenge', 'response', 'success', ...SASL_FAILURES].map((name) => [name, element()]),
    ),
  },
  'urn:ietf:params:xml:ns:xmpp-bind': {
    bind: element(['resource', 'jid', 'required']),
    resource: element(),
    jid: element(),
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
