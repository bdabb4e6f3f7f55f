import { labelOf } from '../../document/document.js';
import { pageUrl } from '../../xmpp/listings.js';
import { RFC_NAMESPACES } from '../../xmpp/namespaces/mentions.js';
import { isHomeOf } from '../../xmpp/namespaces/owners.js';
import { Protocol, type KnownXep } from '../../xmpp/protocol.js';
import { Corpus } from '../corpus.js';
import { XSF_NAME } from '../rules/namespaces/undefined.js';

/** The namespaces of the RFCs. Any that is not named here is RFC 6120's, or belongs to a XEP. */
const RFCS: [name: RegExp, number: string][] = [
  [/^jabber:iq:roster$|^urn:xmpp:features:(rosterver|pre-approval)$/, '6121'],
  [/xmpp-session$/, '3921'],
  [/xmpp-framing$/, '7395'],
  [/xmpp-e2e$/, '3923'],
  [/^jabber:(client|server)$|^urn:ietf:|^http:\/\/etherx/, '6120'],
];

export interface Definer {
  /** A label such as `XEP-0045` or `RFC 6120`. */
  definedBy: string | null;
  title: string | null;
  status: string | null;
  url: string | null;
}

/** The XEP that declares a namespace, or is about it, or defines another version of it. One that merely uses it does not count. */
function xepOf(name: string, protocol: Protocol): KnownXep | undefined {
  const owner = protocol.ownerOf(name);
  if (owner && protocol.declared.has(name)) return owner;
  const [definer] = /:\d+$/.test(name) ? protocol.definersOf(name) : [];
  const users = [...(owner ? [owner] : []), ...(protocol.writers.get(name) ?? [])];
  return definer ?? (XSF_NAME.test(name) ? users.find((xep) => isHomeOf(name, xep)) : undefined);
}

export function definerOf(name: string, { protocol, repository }: Corpus): Definer {
  const rfc = RFC_NAMESPACES.includes(name) ? RFCS.find(([pattern]) => pattern.test(name))?.[1] : undefined;
  if (rfc)
    return { definedBy: `RFC ${rfc}`, title: null, status: null, url: `https://www.rfc-editor.org/info/rfc${rfc}` };
  const xep = xepOf(name, protocol);
  if (!xep) return { definedBy: null, title: null, status: null, url: null };
  const { ref, header } = xep;
  return { definedBy: labelOf(ref, header), title: header.title, status: header.status, url: pageUrl(repository, xep) };
}
