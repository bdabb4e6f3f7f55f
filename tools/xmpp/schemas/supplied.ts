// Schemas that the printed ones import, and that no XEP prints. They declare what is referred to, and accept any content.
import { toXmlFile, indent } from '../../document/xml/serialize.js';
import { element, type Element } from '../../document/xml/tree.js';
import { CONDITIONS, STANZAS } from '../conditions.js';

export interface SuppliedSchema {
  file: string;
  namespace: string;
  text: string;
}

export function schemaText(targetNamespace: string | undefined, content: Element[]): string {
  const attributes = {
    'xmlns:xs': 'http://www.w3.org/2001/XMLSchema',
    targetNamespace,
    elementFormDefault: 'qualified',
  };
  return toXmlFile(indent(element('xs:schema', attributes, content)));
}

const elements = (names: string[]): Element[] => names.map((name) => element('xs:element', { name }));

const errors = (namespace: string, group: string): Element[] => [
  ...elements(['text']),
  element('xs:group', { name: group }, [element('xs:choice', {}, elements(CONDITIONS.get(namespace) ?? []))]),
];

const STREAM_ERRORS = 'urn:ietf:params:xml:ns:xmpp-streams';
const STANZA_ELEMENTS = ['message', 'presence', 'iq', 'error', 'body', 'subject', 'thread'];

const CONTENTS: [file: string, namespace: string, content: Element[]][] = [
  [
    'xml.xsd',
    'http://www.w3.org/XML/1998/namespace',
    ['base', 'id', 'lang', 'space'].map((name) => element('xs:attribute', { name })),
  ],
  ['loose-client.xsd', 'jabber:client', elements(STANZA_ELEMENTS)],
  ['loose-server.xsd', 'jabber:server', elements(STANZA_ELEMENTS)],
  ['loose-streams.xsd', 'http://etherx.jabber.org/streams', elements(['stream', 'features', 'error'])],
  ['loose-stanza-errors.xsd', STANZAS, errors(STANZAS, 'stanzaErrorGroup')],
  ['loose-stream-errors.xsd', STREAM_ERRORS, errors(STREAM_ERRORS, 'streamErrorGroup')],
];

export const SUPPLIED_SCHEMAS: SuppliedSchema[] = CONTENTS.map(([file, namespace, content]) => ({
  file,
  namespace,
  text: schemaText(namespace, content),
}));
