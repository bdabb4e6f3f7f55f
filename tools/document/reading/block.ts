import { isSameNode } from '../xml/equal.js';
import { childElements, type Element } from '../xml/tree.js';
import { exactText } from './layout.js';
import { attributeText, markedText } from './text.js';

/** A paragraph, list item, row, caption or header field on one line; or an example, line for line. */
export interface Block {
  kind: 'text' | 'code';
  /** How many blocks it stands in. */
  depth: number;
  /** A part of a reading. It holds no other block, but for the fields of a row. */
  content: Element;
  /** Whether its children are fields, such as the cells of a row. */
  hasFields?: boolean;
}

/** The name of a block's content that has no element of its own, such as the text between two lists. */
export const BARE = '#text';

/** What begins the line of an element. Any other element's line begins with its name. */
const LABELS = new Map(
  Object.entries({
    ...{ p: '', li: '•', ul: 'List:', ol: 'Numbered list:', dl: 'Definitions:', di: '•', dt: 'Term:', dd: 'Meaning:' },
    ...{ tr: 'Row:', td: 'Cell:', th: 'Heading cell:', blockquote: 'Quotation:', div: 'Group:', cve: 'CVE:' },
    ...{ lastcall: 'Last Call:', sig: 'SIG:', supersededby: 'Superseded by:', shortname: 'Short name:' },
    ...{ schemaloc: 'Schema:', councilnote: 'Council note:' },
  }),
);

/** Fields that need no label, because the line's own says what they are. */
const UNLABELLED = /^(td|spec|tag)$/;

function labelOf(node: Element): string {
  const { name, attributes } = node;
  if (name === BARE) return '';
  const label = LABELS.get(name) ?? `${name.charAt(0).toUpperCase()}${name.slice(1)}:`;
  const others = attributeText(node, 'caption').trim();
  return [label, others && `(${others})`, attributes['caption']].filter(Boolean).join(' ');
}

function fieldText(field: Element): string {
  const attributes = attributeText(field);
  const label = UNLABELLED.test(field.name) && !attributes ? '' : `${field.name}${attributes}: `;
  return label + markedText(field.children);
}

/** What a diff shows of a block. */
export function shownText({ kind, depth, content, hasFields }: Block): string {
  if (kind === 'code') return markedText(content.children);
  const margin = '  '.repeat(depth);
  if (hasFields) return `${margin}${labelOf(content)} ${childElements(content).map(fieldText).join(' | ')}`.trimEnd();
  const words = [labelOf(content), markedText(content.children)].filter(Boolean).join(' ');
  return margin + (words || '(an empty paragraph)');
}

/** A block as XML, for two that differ and are shown alike. */
export function blockAsXml({ kind, depth, content }: Block): string {
  if (kind === 'code') return exactText(content.children);
  const isBare = content.name === BARE && Object.keys(content.attributes).length === 0;
  return `${'  '.repeat(depth)}${exactText(isBare ? content.children : [content])}`;
}

export const isSameBlock = (one: Block, other: Block): boolean =>
  one.kind === other.kind && one.depth === other.depth && isSameNode(one.content, other.content);
