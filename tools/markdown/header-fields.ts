import { childrenOf } from './models.js';

/** The keys of the front matter that are the header's elements, in the header's order. */
export const FIELDS = childrenOf('header');

/** The fields that are one element around a list, and the element of each item. */
export const ITEMS: Record<string, string | undefined> = {
  dependencies: 'spec',
  supersedes: 'spec',
  supersededby: 'spec',
  tags: 'tag',
};

/** What a field is when the front matter leaves it out. `false` there means that the header has no such element. */
export const DEFAULTS: Record<string, string | string[] | undefined> = {
  legal: '&LEGALNOTICE;',
  number: 'xxxx',
  status: 'ProtoXEP',
  type: 'Standards Track',
  sig: 'Standards',
  approver: 'Council',
  dependencies: [],
  supersedes: [],
  supersededby: [],
  shortname: 'NOT_YET_ASSIGNED',
};

/** Whether a field's value is the element itself, as XML or as an entity that holds it. */
export const isWhole = (name: string, value: string): boolean =>
  new RegExp(`^<${name}[\\s>/]`).test(value) ||
  (/^(legal|author|revision|schemaloc)$/.test(name) && /^&[^\s&;]+;$/.test(value));

/** `Name <mail> <xmpp:jid> <https://page>` as an author's elements. */
export function authorParts(line: string): Record<string, string> {
  const [, firstname, surname] =
    /^(?:(.*) )?([^ ]*)$/.exec(
      line
        .replace(/<[^<>]*>/g, '')
        .replace(/[ \t\n]+/g, ' ')
        .trim(),
    ) ?? [];
  const parts: Record<string, string> =
    firstname === undefined ? { firstname: surname ?? '', surname: '' } : { firstname, surname: surname ?? '' };
  for (const [, address = ''] of line.matchAll(/<([^<>]*)>/g)) {
    const name = address.startsWith('xmpp:') ? 'jid' : /^https?:/.test(address) ? 'uri' : 'email';
    parts[name] = address.replace(/^(xmpp|mailto):/, '');
  }
  return parts;
}

/** All that stands before the root element, with a document's own entities. */
export function usualProlog(entities: [name: string, value: string][]): string {
  const declarations = entities.map(([name, value]) => {
    const quote = value.includes('"') && !value.includes("'") ? "'" : '"';
    return `  <!ENTITY ${name} ${quote}${value.replaceAll(quote, '&#34;')}${quote}>\n`;
  });
  return `<?xml version='1.0' encoding='UTF-8'?>
<!DOCTYPE xep SYSTEM 'xep.dtd' [
  <!ENTITY % ents SYSTEM 'xep.ent'>
%ents;
${declarations.join('')}]>
<?xml-stylesheet type='text/xsl' href='xep.xsl'?>
`;
}
