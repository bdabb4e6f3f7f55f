import type { Element } from '../../document/xml/tree.js';

/** The DOM's numbers for the kinds of node. */
export const ELEMENT = 1;
export const ATTRIBUTE = 2;
export const TEXT = 3;
export const DOCUMENT = 9;

const NONE: InputNode[] = [];

/** Nodes are numbered as they are made, which is in document order. */
let lastId = 0;

/**
 * A node of a stylesheet or of its input, with as much of the DOM as xslt-processor asks for. The library's own parser
 * drops CDATA and the spaces between elements, so we build the nodes.
 */
export class InputNode {
  readonly id = ++lastId;
  /** The children without the attributes. */
  content = NONE;
  attributes = NONE;
  previousSibling: InputNode | null = null;
  nextSibling: InputNode | null = null;

  constructor(
    readonly nodeType: number,
    readonly nodeName: string,
    readonly nodeValue: string,
    readonly parentNode: InputNode | null,
  ) {}

  /** The library tests a node's name by this. With the prefix left in, `@lang` does not select `xml:lang`. */
  get localName(): string {
    return this.nodeName;
  }

  /** The library looks for attributes among the children. */
  get childNodes(): InputNode[] {
    return this.attributes.length > 0 ? this.attributes.concat(this.content) : this.content;
  }

  get textContent(): string {
    if (this.nodeType === TEXT || this.nodeType === ATTRIBUTE) return this.nodeValue;
    let text = '';
    for (const each of this.content) text += each.textContent;
    return text;
  }

  getAttribute(name: string): string | null {
    for (const each of this.attributes) if (each.nodeName === name) return each.nodeValue;
    return null;
  }

  /** The library turns a node into a string this way. */
  toString(): string {
    return this.textContent;
  }
}

/** Gives a node the attributes and the children of an element. */
export function fill(parent: InputNode, { attributes, children }: Pick<Element, 'attributes' | 'children'>): InputNode {
  const names = Object.keys(attributes);
  if (names.length > 0)
    parent.attributes = names.map((name) => new InputNode(ATTRIBUTE, name, attributes[name] ?? '', parent));
  const hasComment = children.some(({ type }) => type === 'comment');
  parent.content = (hasComment ? children.filter(({ type }) => type !== 'comment') : children).map((node) =>
    node.type === 'element'
      ? fill(new InputNode(ELEMENT, node.name, '', parent), node)
      : new InputNode(TEXT, '#text', node.value, parent),
  );
  let previous: InputNode | null = null;
  for (const node of parent.content) {
    node.previousSibling = previous;
    if (previous) previous.nextSibling = node;
    previous = node;
  }
  return parent;
}

/** A document node that holds a tree. */
export const toInput = (root: Element): InputNode =>
  fill(new InputNode(DOCUMENT, '#document', '', null), { attributes: {}, children: [root] });
