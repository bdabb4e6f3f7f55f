import { XNode, type XDocument } from 'xslt-processor';
import type { Element } from '../../document/xml/tree.js';

export const ELEMENT = 1;
export const ATTRIBUTE = 2;
export const TEXT = 3;
export const COMMENT = 8;
export const DOCUMENT = 9;

const NONE: InputNode[] = [];

/** Nodes are numbered as they are made, which is in document order. */
let lastId = 0;

/**
 * A node of a stylesheet or of its input, for xslt-processor. Its own parser drops CDATA and the spaces between
 * elements, so we build the nodes. Its XPath takes them as they are if they have the members below.
 */
export class InputNode extends XNode {
  /** The children without the attributes, which `childNodes` mixes in. */
  content = NONE;
  attributes = NONE;

  constructor(type: number, name: string, value: string, parent: InputNode | undefined, owner?: XNode) {
    super(type, name, value, owner);
    this.id = ++lastId;
    this.nodeValue = value;
    this.parentNode = (parent ?? null) as XNode;
  }

  /** As in the DOM. A union is put in order by this. */
  compareDocumentPosition(other: InputNode): number {
    return other.id > this.id ? 4 : 2;
  }

  attribute(name: string): InputNode | undefined {
    for (const each of this.attributes) if (each.nodeName === name) return each;
    return undefined;
  }

  override getAttributeValue(name: string): string | null {
    return (this.attribute(name)?.nodeValue as string | undefined) ?? null;
  }

  getAttribute(name: string): string | null {
    return this.getAttributeValue(name);
  }

  get textContent(): string {
    return this._getTextContent();
  }

  /** `key()` turns its argument into a string this way. */
  override toString(): string {
    return this.textContent;
  }

  _getTextContent(): string {
    if (this.nodeType === TEXT || this.nodeType === ATTRIBUTE) return this.nodeValue as string;
    let text = '';
    for (const each of this.content) text += each._getTextContent();
    return text;
  }
}

function fill(
  parent: InputNode,
  { attributes, children }: Pick<Element, 'attributes' | 'children'>,
  owner: XNode,
): InputNode {
  const make = (type: number, name: string, value: string): InputNode =>
    new InputNode(type, name, value, parent, owner);
  const names = Object.keys(attributes);
  const nodes = children.some(({ type }) => type === 'comment')
    ? children.filter(({ type }) => type !== 'comment')
    : children;
  if (names.length > 0) parent.attributes = names.map((name) => make(ATTRIBUTE, name, attributes[name] ?? ''));
  parent.content = nodes.map((node) =>
    node.type === 'element' ? fill(make(ELEMENT, node.name, ''), node, owner) : make(TEXT, '#text', node.value),
  );
  parent.content.forEach((node, index, all) => {
    node.previousSibling = all[index - 1] as XNode;
    node.nextSibling = all[index + 1] as XNode;
  });
  parent.childNodes = names.length > 0 ? parent.attributes.concat(parent.content) : parent.content;
  return parent;
}

/** A document node that holds a tree. */
export function toInput(root: Element, owner?: XDocument): InputNode {
  const document = new InputNode(DOCUMENT, '#document', '', undefined);
  return fill(document, { attributes: {}, children: [root] }, owner ?? document);
}

/** Adds a node to the result. `escape` is false for text that is markup already. */
export function addOutput(parent: XNode, type: number, name: string, value = '', escape = true): XNode {
  const node = new XNode(type, name, value, undefined);
  Object.assign(node, { nodeValue: value, parentNode: parent, escape });
  parent.childNodes.push(node);
  return node;
}

/** The result of a transformation as a tree, with neighbouring text joined. */
export function fromOutput(output: XNode): Element {
  const made: Element = { type: 'element', name: output.nodeName, attributes: {}, children: [] };
  for (const node of output.childNodes) {
    const value = node.nodeValue as string;
    const last = made.children.at(-1);
    if (node.nodeType === ATTRIBUTE) made.attributes[node.nodeName] = value;
    else if (node.nodeType === ELEMENT) made.children.push(fromOutput(node));
    else if (node.nodeType === COMMENT) made.children.push({ type: 'comment', value });
    else if (node.nodeType !== TEXT || !value) continue;
    else if (!node.escape) made.children.push({ type: 'text', value, raw: true });
    else if (last?.type === 'text' && !last.raw) last.value += value;
    else made.children.push({ type: 'text', value });
  }
  return made;
}
