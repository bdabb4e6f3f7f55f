import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { namesIn } from '../document/errors/content-models.js';
import { PACKAGE_ROOT } from '../repository/templates.js';

const DTD = readFileSync(join(PACKAGE_ROOT, 'templates', 'xep.dtd'), 'utf8');
const CHILDREN = new Map(
  Array.from(DTD.matchAll(/<!ELEMENT\s+(\S+)\s+([^>]*)>/g), ([, name, model = '']) => [name, namesIn(model)]),
);

/** The elements that the XEP format allows in another, in its order. */
export const childrenOf = (parent: string): string[] => CHILDREN.get(parent) ?? [];
export const mayHold = (parent: string, child: string): boolean => childrenOf(parent).includes(child);

/** Those that keep their tags within a line, where Markdown has no sign for them or its sign would not do. */
export const TAGGED = /^(cite|span|dfn|acronym|em|strong|tt|link|note)$/;

/** Only these make a link of `<scheme:…>`. Any other is the tag of an element with a prefix. */
export const AUTOLINK = /^(https?|ftp|mailto|xmpp):/i;
