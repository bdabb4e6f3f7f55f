import { XNode, type XDocument } from 'xslt-processor';
import type { Element } from '../../document/xml/tree.js';

export const ELEMENT = 1;
export const ATTRIBUTE = 2;
export const TEXT = 3;
export const COMMENT = 8;
export const DOCUMENT = 9;

const NONE: InputNode[] = [];

/** An XNode to the library, whose own constructor sets twenty fields and draws a random number. A page has thousands. */
const LeanNode = function (): void {} as unknown as new () => XNode;
LeanNode.prototype = XNode.prototype;

let lastId = 0;

/**
 * A node for xslt-processor. Its own parser drops CDATA and the spaces between elements, so we build the nodes.
 * It also adds `attributes`, `getAttribute` and the text members to every node that lacks them, which is slow.
 */
export class InputNode extends LeanNode {
  /** The children without the attributes, which `childNodes` mixes in. */
  content = NONE;
  attributes = NONE;

  constructor(type: number, name: string, value: string, parent: InputNode | undefined, owner?: XNode) {
    super();
    const colon = name.indexOf(':');
    this.id = ++lastId;
    this.nodeType = type;
    this.nodeName = name;
    this.nodeValue = value;
    this.prefix = (colon < 0 ? null : name.slice(0, colon)) as string;
    this.localName = colon < 0 ? name : name.slice(colon + 1);
    this.ownerDocument = owner ?? null;
    this.parentNode = (parent ?? null) as XNode;
    this.previousSibling = this.nextSibling = null as unknown as XNode;
    this.childNodes = NONE;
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

/** Arrays are made at their final size: one that is pushed to takes room for seventeen, and most nodes have one child. */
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

/** An element of the result. */
export class OutputElement extends LeanNode {
  constructor(name: string, parent: XNode, attributes: XNode[] = []) {
    super();
    this.nodeType = ELEMENT;
    this.nodeName = name;
    this.parentNode = parent;
    this.childNodes = attributes;
    parent.childNodes.push(this);
  }
}

/** Text or an attribute in the result. XSLT 1.0 cannot walk a result, so it needs none of a node's twenty other fields. */
export const outputLeaf = (nodeType: number, nodeName: string, nodeValue: string, escape = true): XNode =>
  ({ nodeType, nodeName, nodeValue, escape }) as XNode;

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
