// The blocks of a section that have changed, as the page shows them. Only these go through the stylesheets.

import type { XepDocument } from '../../document/document.js';
import { descendants, element, isElement, type Element, type Node } from '../../document/xml/tree.js';
import { loneContext } from '../../render/context.js';
import { prepare } from '../../render/prepare/prepare.js';
import type { Config } from '../../repository/config.js';
import type { BlockChange } from '../blocks.js';
import { stretchesOf } from '../stretches.js';

/** The prepared content of each section, without its subsections, by the section's number. */
export type SectionContents = ReadonlyMap<string, Node[]>;

export function sectionContents(document: XepDocument, config: Config): SectionContents {
  const { tree } = prepare(document, loneContext('standalone'), config);
  const sections = descendants(tree).filter(({ name }) => name === 'section');
  const isOwn = (node: Node): boolean => !isElement(node) || node.name !== 'section';
  return new Map(sections.map(({ attributes, children }) => [attributes['number'] ?? '', children.filter(isOwn)]));
}

const NUMBERING = new Set(['id', 'number', 'note']);

function keyOf(node: Node): string {
  if (!isElement(node)) return node.value;
  const attributes = Object.entries(node.attributes).filter(([name]) => !NUMBERING.has(name));
  return `<${node.name}${attributes.join()}>${node.children.map(keyOf).join('')}</>`;
}

/** An excerpt has no notes or ids of its own, and a link within the XEP leads to the XEP's page. */
function forExcerpt(nodes: Node[], page: string): Node[] {
  return nodes.flatMap((node): Node | [] => {
    if (!isElement(node)) return node;
    if (node.name === 'mark' || node.name === 'anchor') return [];
    const { url } = node.attributes;
    const attributes = url?.startsWith('#') ? { ...node.attributes, url: page + url } : node.attributes;
    return { ...node, attributes, children: forExcerpt(node.children, page) };
  });
}

/** An `<excerpt>` for each stretch that differs, with its `<older>` and `<newer>` blocks. */
export function excerptsOf(before: Node[], after: Node[], page: string): Element[] {
  return stretchesOf(before, after, keyOf)
    .filter(({ isEqual }) => !isEqual)
    .map((stretch) =>
      element('excerpt', {}, [
        element('older', {}, forExcerpt(stretch.before, page)),
        element('newer', {}, forExcerpt(stretch.after, page)),
      ]),
    );
}

/** In a block's text: a note and all after it, a tag, an element's attributes, and the facts of a heading. */
const UNSEEN =
  /\[note: .*|<[a-z][^>]*=[^>]*>|<(?!\/)\w+>|\([\w:-]+="[^]*|^(Heading|Anchor|Level|After the subsection).*/g;

/** Whether a change may be one that an excerpt does not show. */
export function mayBeUnseen({ change, kind, pieces }: BlockChange): boolean {
  if (kind === 'code') return false;
  const unseenIn = (other: 'added' | 'removed'): string => {
    const side = pieces.filter(({ mark }) => mark !== other).map(({ text }) => text);
    return side.join('').match(UNSEEN)?.join() ?? '';
  };
  return change === 'changed'
    ? unseenIn('added') !== unseenIn('removed')
    : pieces.some(({ text }) => text.includes('[note: '));
}
