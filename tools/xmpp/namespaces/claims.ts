import { printedSchemas } from '../schemas/printed.js';
import { childElements, descendants, isSection, isVerbatim, textOf, type Element } from '../../document/xml/tree.js';

/** The evidence that a document defines a namespace, and does not merely use it. */
export interface NamespaceClaim {
  name: string;
  /** It prints a schema with this target. */
  schema: boolean;
  /** Its Registrar Considerations list it as a namespace. */
  registered: boolean;
  /** How often its examples declare it. */
  uses: number;
}

const XMPP_NAME =
  /(?:urn:xmpp:|jabber:|storage:|https?:\/\/(?:www\.)?jabber\.org\/(?:protocol|features)\/|https?:\/\/(?:www\.)?xmpp\.org\/extensions\/xep-\d+\.html#)[\w:#/.+-]*\w|vcard-temp(?::[\w:]*\w)?/g;

/** RFC 6120 and 6121 define these, whichever XEP prints them. */
const CORE = /^jabber:(client|server|iq:roster)$/;

/** The Registrar Considerations of a XEP. */
export function registrarSections(root: Element): Element[] {
  return childElements(root).filter(
    (each) => isSection(each) && /registrar|\bJANA\b/i.test(each.attributes['topic'] ?? ''),
  );
}

/** The text of an element with a space at each of its children's edges, so that list items do not run together. */
const spacedText = (node: Element): string =>
  node.children
    .map((each) => (each.type !== 'element' ? textOf(each) : each.name === 'note' ? ' ' : ` ${spacedText(each)} `))
    .join('');

/** The namespaces that the Registrar Considerations name under a heading about namespaces, or in a sentence about them. */
export function registeredNamespaces(root: Element): string[] {
  const passages = registrarSections(root).flatMap((section) =>
    childElements(section).flatMap((part, index, all) => {
      const topic = part.attributes['topic'];
      const lead = topic ?? (part.name === 'p' ? textOf(part) : part.name === 'ul' ? textOf(all[index - 1]) : '');
      return /namespace/i.test(lead) && !/versioning/i.test(topic ?? '') ? spacedText(part) : [];
    }),
  );
  return [...new Set(passages.flatMap((text) => text.match(XMPP_NAME) ?? []))].filter((name) => !CORE.test(name));
}

export function claimedNamespaces(root: Element): NamespaceClaim[] {
  const claims = new Map<string, NamespaceClaim>();
  const claim = (name: string): NamespaceClaim => {
    const known = claims.get(name) ?? { name, schema: false, registered: false, uses: 0 };
    claims.set(name, known);
    return known;
  };
  for (const { namespace } of printedSchemas(root))
    if (namespace && !/w3\.org|ietf|etherx/.test(namespace)) claim(namespace).schema = true;
  for (const name of registeredNamespaces(root)) claim(name).registered = true;
  for (const example of descendants(root).filter((each) => each.name === 'example')) {
    for (const [, name = ''] of textOf(example).matchAll(/xmlns(?::\w+)?=["']([^"'\s]+)["']/g)) {
      if (claims.has(name) || name.match(XMPP_NAME)?.[0] === name) claim(name).uses++;
    }
  }
  return [...claims.values()].filter(({ name }) => !CORE.test(name));
}

/** The namespaces and features that a document's examples and schemas name as the whole value of an attribute. */
export function shownNamespaces(root: Element): string[] {
  const pattern = new RegExp(`(?<==["'])(?:${XMPP_NAME.source})(?=["'])`, 'g');
  return [
    ...new Set(descendants(root).flatMap((node) => (isVerbatim(node) ? (textOf(node).match(pattern) ?? []) : []))),
  ];
}
