import type { Element, ElementContent, Root, Text } from 'hast';
import type { XNode } from 'xslt-processor';
import { ATTRIBUTE, COMMENT, ELEMENT, TEXT } from '../xslt/nodes.js';

export type Plugin = (tree: Root) => undefined;

/** A stylesheet's result as hast, with neighbouring text joined. Properties keep their attribute names. */
export function toHast(output: XNode): Element {
  const made: Element = { type: 'element', tagName: output.nodeName, properties: {}, children: [] };
  let text: Text | undefined;
  for (const node of output.childNodes) {
    const type = node.nodeType;
    const value = node.nodeValue as string;
    if (type === ATTRIBUTE) made.properties[node.nodeName] = value;
    else if (type === TEXT && node.escape) {
      if (text) text.value += value;
      else if (value) made.children.push((text = { type: 'text', value }));
    } else if (type === ELEMENT || type === COMMENT || (type === TEXT && value)) {
      made.children.push(type === ELEMENT ? toHast(node) : type === TEXT ? markup(value) : { type: 'comment', value });
      text = undefined;
    }
  }
  return made;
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
