import type { Element, ElementContent, Root } from 'hast';
import type { Node } from '../../document/xml/tree.js';

export type Plugin = (tree: Root) => undefined;

/** A stylesheet's result as hast. Properties keep their attribute names. */
export function toHast(node: Node): ElementContent {
  if (node.type === 'element')
    return { type: 'element', tagName: node.name, properties: node.attributes, children: node.children.map(toHast) };
  return node.type === 'text' && node.raw ? markup(node.value) : { type: node.type, value: node.value };
}

/** HTML that is written as it is. Whoever makes it escapes its text. */
export const markup = (value: string): ElementContent => ({ type: 'raw', value }) as unknown as ElementContent;

/** Visits elements in document order. A visitor that returns `false` skips the element's children. */
export function eachElement(parent: Root | Element, visit: (element: Element) => boolean | void): void {
  for (const node of parent.children) if (node.type === 'element' && visit(node) !== false) eachElement(node, visit);
}

export function attributeOf(element: Element, name: string): string {
  const value = element.properties[name];
  return typeof value === 'string' ? value : '';
}
