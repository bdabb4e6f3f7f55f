// The blocks of a section that have changed, as the page shows them. Only these go through the stylesheets.

import { countUp } from '../../common/collections.js';
import { isSameNode } from '../../document/xml/equal.js';
import {
  elementWith,
  descendants,
  element,
  isElement,
  isSection,
  withChildren,
  type Element,
  type Node,
} from '../../document/xml/tree.js';
import { chromeAttributes, loneContext } from '../../render/context.js';
import { ContentPreparer } from '../../render/prepare/content.js';
import { Ids } from '../../render/prepare/ids.js';
import type { Config } from '../../repository/config.js';
import type { BlockTexts } from '../blocks.js';
import { stretchesOf } from '../stretches.js';
import type { ReadVersion } from '../version.js';

/** The prepared content of a section, without its subsections and notes, by the section's number. */
export type SectionContents = (number: string) => Node[];

/** The number of each example and table of a document. */
export function captionNumbers(root: Element): Map<Element, number> {
  const counts = new Map<string, number>();
  const numbered = descendants(root).filter(({ name }) => name === 'example' || name === 'table');
  return new Map(numbered.map((node) => [node, countUp(counts, node.name)]));
}

function sectionsByNumber(root: Element): Map<string, Element> {
  const sections = new Map<string, Element>();
  const counts = new Map<string, number>();
  const visit = (parent: Element, prefix: string): void => {
    for (const node of parent.children) {
      if (!isElement(node) || node.name === 'header') continue;
      const number = isSection(node) ? prefix + countUp(counts, prefix) : undefined;
      if (number) sections.set(number, node);
      visit(node, number ? `${number}.` : prefix);
    }
  };
  visit(root, '');
  return sections;
}

/** A section is prepared only when it is asked for. */
export function sectionContents(
  { root, document: { ref } }: ReadVersion,
  numbers: ReadonlyMap<Element, number>,
  config: Config,
): SectionContents {
  const sections = sectionsByNumber(root);
  const base = String(chromeAttributes(ref.name, loneContext('standalone'), config)['canonical']);
  const preparer = new ContentPreparer({ ids: new Ids(), site: config.baseUrl, base, excerpt: { numbers } });
  const emptied = (node: Node): Node => (isElement(node) && isSection(node) ? withChildren(node, []) : node);
  return (number) => {
    const section = sections.get(number);
    const content = section ? preparer.children(withChildren(section, section.children.map(emptied))) : [];
    return content.filter((node) => !isElement(node) || node.name !== 'section');
  };
}

/** What a page makes up, and is no change. */
const NUMBERING = ['id', 'number'];

/** An excerpt has no ids of its own, and a link within the XEP leads to the XEP's page. */
function forExcerpt(nodes: Node[], page: string): Node[] {
  const shown = nodes.filter((node) => !isElement(node) || node.name !== 'anchor');
  return shown.map((node) => {
    if (!isElement(node)) return node;
    const { url } = node.attributes;
    const attributes = url?.startsWith('#') ? { ...node.attributes, url: page + url } : node.attributes;
    return elementWith(node.name, attributes, forExcerpt(node.children, page));
  });
}

/** An `<excerpt>` for each stretch that differs, with its `<older>` and `<newer>` blocks. */
export function excerptsOf(before: Node[], after: Node[], page: string): Element[] {
  return stretchesOf(before, after, (one, other) => isSameNode(one, other, NUMBERING))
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
export function mayBeUnseen({ change, kind, before, after }: BlockTexts): boolean {
  if (kind === 'code') return false;
  if (change !== 'changed') return (change === 'added' ? after : before).includes('[note: ');
  return before.match(UNSEEN)?.join() !== after.match(UNSEEN)?.join();
}
