import { ExprContext, Xslt, type XDocument, type XNode } from 'xslt-processor';
import { childElements, type Element } from '../../document/xml/tree.js';
import { messageOf, XepError } from '../../repository/problem.js';
import { ATTRIBUTE, fromOutput, outputLeaf, TEXT, toInput, type InputNode } from './nodes.js';
import type { Rule, Stylesheet } from './stylesheet.js';
import { SharedXPath } from './xpath.js';

type Variables = ExprContext['variables'];

const xPath = new SharedXPath();

const holds = (branch: InputNode, context: ExprContext): boolean =>
  branch.localName === 'otherwise' || xPath.xPathEval(branch.getAttribute('test') ?? '', context).booleanValue();

/**
 * xslt-processor, with the steps replaced that are quadratic or not XSLT 1.0 as shipped: finding a template,
 * keeping white space, `position()` under apply-templates, and the scope of variables.
 */
class Processor extends Xslt {
  #globals: ExprContext | undefined;
  readonly #matches = new Map<string, Set<XNode>>();

  constructor(private readonly sheet: Stylesheet) {
    super();
    this.xPath = xPath;
  }

  protected override async xsltTransformOrStylesheet(context: ExprContext, _: XNode, output: XNode): Promise<void> {
    this.#globals = context;
    for (const declaration of this.sheet.declarations) await this.xsltProcessContext(context, declaration, output);
    await this.#apply(context.nodeList as InputNode[], '', undefined, output);
  }

  protected override async xsltChildNodes(context: ExprContext, template: InputNode, output: XNode): Promise<void> {
    let scope = context;
    for (const node of template.content) {
      if (node.nodeType === TEXT) this.#text(node.nodeValue as string, output);
      else if (node.prefix !== 'xsl') {
        const made = this.#literal(scope, node, output);
        if (node.content.length > 0) await this.xsltChildNodes(scope, node, made);
      } else if (node.localName === 'value-of') this.xsltValueOf(scope, node, output);
      else if (node.localName === 'text') this.#text(node.textContent, output, node);
      else if (node.localName === 'apply-templates') await this.xsltApplyTemplates(scope, node, output);
      else if (node.localName === 'call-template') await this.xsltCallTemplate(scope, node, output);
      else if (node.localName === 'attribute') await this.xsltAttribute(scope, node, output);
      else if (node.localName === 'if' || node.localName === 'choose') {
        const branch = (node.localName === 'if' ? [node] : node.content).find((each) => holds(each, scope));
        if (branch) await this.xsltChildNodes(scope, branch, output);
      } else if (node.localName !== 'sort') {
        if (scope === context && /^(variable|param)$/.test(node.localName)) scope = context.clone();
        await this.xsltProcessContext(scope, node, output);
      }
    }
  }

  protected override xsltChildNodesExcludingConditional(
    context: ExprContext,
    template: InputNode,
    output: XNode,
  ): Promise<void> {
    return this.xsltChildNodes(context, template, output);
  }

  protected override xsltValueOf(context: ExprContext, instruction: InputNode, output: XNode): void {
    this.#text(xPath.xPathEval(instruction.getAttribute('select') ?? '', context).stringValue(), output, instruction);
  }

  protected override async xsltApplyTemplates(
    context: ExprContext,
    instruction: InputNode,
    output: XNode,
  ): Promise<void> {
    const select = instruction.getAttribute('select');
    let nodes = select
      ? (xPath.xPathEval(select, context).nodeSetValue() as InputNode[])
      : (context.nodeList[context.position] as InputNode).content;
    if (nodes.length === 0) return;
    if (instruction.content.some((each) => each.localName === 'sort')) {
      const sorted = context.clone(nodes, 0);
      this.xsltSort(sorted, instruction);
      nodes = sorted.nodeList as InputNode[];
    }
    const parameters = instruction.content.length > 0 ? await this.#parameters(context, instruction) : undefined;
    await this.#apply(nodes, instruction.getAttribute('mode') ?? '', parameters, output);
  }

  protected override async xsltCallTemplate(
    context: ExprContext,
    instruction: InputNode,
    output: XNode,
  ): Promise<void> {
    const name = instruction.getAttribute('name') ?? '';
    const template = this.sheet.named.get(name);
    if (!template) throw new Error(`there is no template named ${name}`);
    const parameters = instruction.content.length > 0 ? await this.#parameters(context, instruction) : undefined;
    await this.xsltChildNodes(this.#enter(context.nodeList, context.position, parameters), template, output);
  }

  async #apply(nodes: InputNode[], mode: string, parameters: Variables | undefined, output: XNode): Promise<void> {
    for (let position = 0; position < nodes.length; position++) {
      const node = nodes[position] as InputNode;
      const rule = this.sheet.candidates(node, mode).find((each) => this.#isMatch(each, node));
      if (rule) await this.xsltChildNodes(this.#enter(nodes, position, parameters), rule.template, output);
      else if (node.nodeType === TEXT || node.nodeType === ATTRIBUTE) this.#text(node.nodeValue as string, output);
      else await this.#apply(node.content, mode, undefined, output);
    }
  }

  /** A pattern with a path or a predicate is evaluated once for the document, not once for each node. */
  #isMatch({ pattern }: Rule, node: XNode): boolean {
    if (pattern === undefined) return true;
    const matches =
      this.#matches.get(pattern) ??
      new Set(
        xPath
          .xPathEval(pattern.startsWith('/') ? pattern : `//${pattern}`, this.#globals as ExprContext)
          .nodeSetValue(),
      );
    this.#matches.set(pattern, matches);
    return matches.has(node);
  }

  /** A template sees the global variables and its parameters, and none of its caller's. */
  #enter(nodes: XNode[], position: number, parameters: Variables | undefined): ExprContext {
    const globals = this.#globals as ExprContext;
    return new ExprContext(
      nodes,
      '1.0',
      position,
      globals.decimalFormatSettings,
      parameters,
      globals.knownNamespaces,
      globals,
    );
  }

  async #parameters(context: ExprContext, instruction: InputNode): Promise<Variables> {
    const parameters: Variables = {};
    for (const parameter of instruction.content.filter((each) => each.localName === 'with-param')) {
      const holder = context.clone();
      await this.xsltVariable(holder, parameter, true);
      Object.assign(parameters, holder.variables);
    }
    return parameters;
  }

  #literal(context: ExprContext, literal: InputNode, output: XNode): XNode {
    const made = this.outputDocument.createElement(literal.nodeName);
    output.appendChild(made);
    made.childNodes = literal.attributes.map(({ nodeName, textContent: value }) =>
      outputLeaf(
        ATTRIBUTE,
        nodeName,
        value.includes('{') ? (this.xsltAttributeValue(value, context) as string) : value,
      ),
    );
    return made;
  }

  #text(value: string, output: XNode, instruction?: InputNode): void {
    output.childNodes.push(
      outputLeaf(TEXT, '#text', value, instruction?.getAttribute('disable-output-escaping') !== 'yes'),
    );
  }
}

/** Runs a stylesheet on a tree, and returns the root element of its result. */
export async function transform(sheet: Stylesheet, input: Element): Promise<Element> {
  const hint = 'Check the overridden templates. docs/templates.md describes their input and their limits.';
  let output: XDocument;
  try {
    output = await new Processor(sheet).xsltProcessToDocument(
      toInput(input) as unknown as XDocument,
      sheet.root as unknown as XDocument,
    );
  } catch (error) {
    throw new XepError(`the stylesheet ${sheet.name} failed: ${messageOf(error)}`, hint);
  }
  const [root] = childElements(fromOutput(output));
  if (!root) throw new XepError(`the stylesheet ${sheet.name} wrote no element`, hint);
  return root;
}
