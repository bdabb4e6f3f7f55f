// The border with xslt-processor's XSLT: what it runs for us, and how nodes pass to it and back.

import type { Element as HtmlElement } from 'hast';
import { ExprContext, XNode, Xslt, type XDocument, type XPath } from 'xslt-processor';
import { isMarkup } from '../plugins/hast.js';
import { ATTRIBUTE, COMMENT, ELEMENT, TEXT, type InputNode } from './input.js';
import { addElement, addText, newResult } from './result.js';

/** The current node among its fellows, and the variables in scope. */
export type Context = ExprContext;
export type Variables = Context['variables'];

export const nodesOf = (context: Context): InputNode[] => context.nodeList as unknown as InputNode[];
export const currentNode = (context: Context): InputNode => nodesOf(context)[context.position] as InputNode;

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

/** The steps that the library hands back to us. */
interface Steps {
  /** The whole transformation, from the context of the root. */
  start(context: Context): Promise<void>;
  /** The children of an instruction. */
  body(context: Context, instruction: InputNode, output: HtmlElement): Promise<void> | undefined;
}

/** xslt-processor, with two of its protected steps replaced. Its version is pinned. */
export class Library extends Xslt {
  constructor(
    xPath: XPath,
    private readonly steps: Steps,
  ) {
    super();
    this.xPath = xPath;
  }

  async transform(input: InputNode, stylesheet: InputNode): Promise<void> {
    await this.xsltProcessToDocument(input as unknown as XDocument, stylesheet as unknown as XDocument);
  }

  /** Runs one instruction, and adds what it writes to `output`. */
  async run(context: Context, instruction: InputNode, output: HtmlElement): Promise<void> {
    const written = new XNode(ELEMENT, 'written', '', undefined);
    await this.xsltProcessContext(context, instruction as unknown as XNode, written);
    copyFromLibrary(written, output);
  }

  /** Gives a variable or a parameter its value in a context. */
  bind(context: Context, declaration: InputNode): Promise<void> | undefined {
    const select = declaration.getAttribute('select');
    if (!select) return this.xsltVariable(context, declaration as unknown as XNode, true);
    context.variables[declaration.getAttribute('name') ?? ''] = this.xPath.xPathEval(select, context);
    return undefined;
  }

  protected override xsltTransformOrStylesheet(context: Context): Promise<void> {
    return this.steps.start(context);
  }

  protected override async xsltChildNodes(context: Context, instruction: XNode, output: XNode): Promise<void> {
    const result = newResult();
    await this.steps.body(context, instruction as unknown as InputNode, result);
    copyToLibrary(result, output);
  }
}
