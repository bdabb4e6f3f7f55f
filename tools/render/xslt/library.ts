// The border with xslt-processor's XSLT: what it runs for us, and how nodes pass to it and back.

import type { Element as HtmlElement } from 'hast';
import { ExprContext, XDocument, XNode, Xslt, type XPath } from 'xslt-processor';
import { isMarkup } from '../plugins/hast.js';
import { ATTRIBUTE, COMMENT, ELEMENT, FRAGMENT, TEXT, type InputNode } from './input.js';
import { addElement, addText, newResult } from './result.js';

/** The current node among its fellows, and the variables in scope. */
export type Context = ExprContext;
export type Variables = Context['variables'];

export const nodesOf = (context: Context): InputNode[] => context.nodeList as unknown as InputNode[];
export const currentNode = (context: Context): InputNode => nodesOf(context)[context.position] as InputNode;

export const rootContext = (document: InputNode): Context => new ExprContext([document as unknown as XNode]);

/** A context for one of some nodes. It sees the variables of `outer`, and its own. */
export function contextWithin(outer: Context, nodes: InputNode[], position: number, own?: Variables): Context {
  const { decimalFormatSettings, knownNamespaces } = outer;
  return new ExprContext(
    nodes as unknown as XNode[],
    '1.0',
    position,
    decimalFormatSettings,
    own,
    knownNamespaces,
    outer,
  );
}

/** Copies a part of the result into a node of the library's, such as the value of a variable. */
function copyToLibrary({ properties, children }: HtmlElement, parent: XNode): void {
  const add = (type: number, name: string, value: string): XNode => {
    const node = new XNode(type, name, value, undefined);
    node.parentNode = parent;
    parent.childNodes.push(node);
    return node;
  };
  for (const [name, value] of Object.entries(properties)) add(ATTRIBUTE, name, String(value));
  for (const node of children) {
    if (node.type === 'element') copyToLibrary(node, add(ELEMENT, node.tagName, ''));
    else if (node.type === 'comment') add(COMMENT, '#comment', node.value);
    else add(TEXT, '#text', node.value).escape = !isMarkup(node);
  }
}

/** The value of a variable that has content: a node that holds what its content wrote. */
export function asFragment(written: HtmlElement): InputNode {
  const fragment = new XNode(FRAGMENT, '#document-fragment', '', undefined);
  copyToLibrary(written, fragment);
  return fragment as unknown as InputNode;
}

/** Adds to the result what the library has written into a node of its own. */
function copyFromLibrary({ childNodes }: XNode, output: HtmlElement): void {
  for (const node of childNodes) {
    const value = node.nodeValue as string;
    if (node.nodeType === ATTRIBUTE) output.properties[node.nodeName] = value;
    else if (node.nodeType === ELEMENT) copyFromLibrary(node, addElement(output, node.nodeName));
    else if (node.nodeType === COMMENT) output.children.push({ type: 'comment', value });
    else if (node.nodeType === TEXT) addText(output, value, node.escape);
  }
}

/** Runs the children of an instruction. The library hands that step back to us. */
type RunBody = (context: Context, instruction: InputNode, output: HtmlElement) => Promise<void> | undefined;

/** xslt-processor, with one of its protected steps replaced. Its version is pinned. */
export class Library extends Xslt {
  constructor(
    xPath: XPath,
    private readonly runBody: RunBody,
  ) {
    super();
    this.xPath = xPath;
    this.outputDocument = new XDocument();
  }

  /** Runs one instruction, and adds what it writes to `output`. */
  async run(context: Context, instruction: InputNode, output: HtmlElement): Promise<void> {
    const written = new XNode(ELEMENT, 'written', '', undefined);
    await this.xsltProcessContext(context, instruction as unknown as XNode, written);
    copyFromLibrary(written, output);
  }

  protected override async xsltChildNodes(context: Context, instruction: XNode, output: XNode): Promise<void> {
    const result = newResult();
    await this.runBody(context, instruction as unknown as InputNode, result);
    copyToLibrary(result, output);
  }
}
