import { XDocument, XNode } from 'xslt-processor';
import type { Element, Node } from '../../document/tree.js';

export const [ELEMENT, ATTRIBUTE, TEXT, COMMENT, DOCUMENT] = [1, 2, 3, 8, 9];

/**
 * A node for xslt-processor. Its own parser drops CDATA and the spaces between elements, so we build the nodes.
 * It also adds `attributes`, `getAttribute` and the text members to every node that lacks them, which is slow.
 */
export class InputNode extends XNode {
  /** The children without the attributes, which `childNodes` mixes in. */
  content: InputNode[] = [];
  attributes: InputNode[] = [];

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

function append(parent: InputNode, node: Node, owner: XNode): void {
  if (node.type === 'comment') return;
  const made =
    node.type === 'text'
      ? new InputNode(TEXT, '#text', node.value, owner)
      : new InputNode(ELEMENT, node.name, '', owner);
  parent.appendChild(made);
  parent.content.push(made);
  if (node.type === 'text') return;
  for (const name in node.attributes) {
    const attribute = new InputNode(ATTRIBUTE, name, node.attributes[name], owner);
    attribute.parentNode = made;
    made.attributes.push(attribute);
    made.childNodes.push(attribute);
  }
  for (const each of node.children) append(made, each, owner);
}

/** A document node that holds a tree. */
export function toInput(root: Element, owner?: XDocument): InputNode {
  const document = new InputNode(DOCUMENT, '#document', '', null);
  append(document, root, owner ?? document);
  return document;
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
