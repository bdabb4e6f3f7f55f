export const STANZAS = 'urn:ietf:params:xml:ns:xmpp-stanzas';

/** The error conditions of RFC 6120 and RFC 3920, by namespace. */
export const CONDITIONS = new Map([
  [
    STANZAS,
    `bad-request conflict feature-not-implemented forbidden gone internal-server-error item-not-found jid-malformed
    not-acceptable not-allowed not-authorized payment-required policy-violation recipient-unavailable redirect
    registration-required remote-server-not-found remote-server-timeout resource-constraint service-unavailable
    subscription-required undefined-condition unexpected-request`.split(/\s+/),
  ],
  [
    'urn:ietf:params:xml:ns:xmpp-streams',
    `bad-format bad-namespace-prefix conflict connection-timeout host-gone host-unknown improper-addressing
    internal-server-error invalid-from invalid-id invalid-namespace invalid-xml not-authorized not-well-formed
    policy-violation remote-connection-failed reset resource-constraint restricted-xml see-other-host system-shutdown
    undefined-condition unsupported-encoding unsupported-feature unsupported-stanza-type unsupported-version`.split(
      /\s+/,
    ),
  ],
]);
