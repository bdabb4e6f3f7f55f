import { ExprContext, Xslt, type XDocument, type XNode } from 'xslt-processor';
import { messageOf, XepError } from '../../common/problem.js';
import type { Element } from '../../document/xml/tree.js';
import { ATTRIBUTE, ELEMENT, OutputElement, outputLeaf, TEXT, toInput, type InputNode } from './nodes.js';
import type { Rule, Stylesheet } from './stylesheet.js';
import { SharedXPath } from './xpath.js';

type Variables = ExprContext['variables'];

const xPath = new SharedXPath();

/** A promise only where the library had to be asked: one for each node of a page would be a tenth of a build. */
type Pending = Promise<void> | undefined;

/** Calls a step for each index in turn. */
function inTurn(length: number, step: (index: number) => Pending, from = 0): Pending {
  for (let index = from; index < length; index++) {
    const pending = step(index);
    if (pending) return index + 1 < length ? pending.then(() => inTurn(length, step, index + 1)) : pending;
  }
  return undefined;
}

const sorts = (instruction: InputNode): boolean => instruction.content.some((each) => each.localName === 'sort');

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
    await this.#body(context, template, output);
  }

  protected override xsltChildNodesExcludingConditional(
    context: ExprContext,
    template: InputNode,
    output: XNode,
  ): Promise<void> {
    return this.xsltChildNodes(context, template, output);
  }

  override xsltAttributeValue(value: string, context: ExprContext): string {
    return xPath.fill(value, context);
  }

  #body(context: ExprContext, { content }: InputNode, output: XNode, from = 0): Pending {
    let scope = context;
    for (let index = from; index < content.length; index++) {
      const node = content[index] as InputNode;
      if (node.nodeName === 'xsl:variable' || node.nodeName === 'xsl:param') scope = scope.clone();
      const pending = this.#instruction(scope, node, output);
      if (pending) return this.#resume(pending, scope, node.parentNode as InputNode, output, index + 1);
    }
    return undefined;
  }

  #resume(pending: Promise<void>, scope: ExprContext, template: InputNode, output: XNode, from: number): Pending {
    return from < template.content.length ? pending.then(() => this.#body(scope, template, output, from)) : pending;
  }

  #instruction(context: ExprContext, node: InputNode, output: XNode): Pending {
    if (node.nodeType === TEXT) return this.#text(node.nodeValue as string, output);
    if (node.prefix !== 'xsl') return this.#body(context, node, this.#literal(context, node, output));
    switch (node.localName) {
      case 'value-of':
        return this.#text(xPath.string(node.getAttribute('select') ?? '', context), output, node);
      case 'text':
        return this.#text(node.textContent, output, node);
      case 'if':
        return xPath.holds(node.getAttribute('test') ?? '', context) ? this.#body(context, node, output) : undefined;
      case 'choose':
        for (const branch of node.content)
          if (branch.localName === 'otherwise' || xPath.holds(branch.getAttribute('test') ?? '', context))
            return this.#body(context, branch, output);
        return undefined;
      case 'for-each':
        return this.#forEach(context, node, output);
      case 'apply-templates':
        return this.#applyTemplates(context, node, output);
      case 'call-template':
        return this.#callTemplate(context, node, output);
      case 'sort':
        return undefined;
      default:
        return this.#node(context, node, output);
    }
  }

  /** The instructions that make a node. The library has those with a namespace, and all others. */
  #node(context: ExprContext, instruction: InputNode, output: XNode): Pending {
    const { localName, attributes, content } = instruction;
    const current = context.nodeList[context.position] as InputNode;
    if (localName === 'copy' && current.nodeType === ATTRIBUTE && !current.prefix)
      return void output.setAttribute(current.nodeName, current.nodeValue);
    const isNamed = (localName === 'element' || localName === 'attribute') && attributes.length === 1;
    const name = isNamed ? xPath.fill(instruction.getAttribute('name') ?? '', context) : '';
    if (/^[\w-]+$/.test(name)) {
      if (localName === 'element') return this.#body(context, instruction, new OutputElement(name, output));
      const select =
        content.length === 1 && content[0]?.nodeName === 'xsl:value-of' && content[0].getAttribute('select');
      if (select) return void output.setAttribute(name, xPath.string(select, context));
    }
    return this.xsltProcessContext(context, instruction, output);
  }

  #selected(context: ExprContext, instruction: InputNode): InputNode[] {
    const select = instruction.getAttribute('select');
    const nodes = select ? xPath.nodes(select, context) : (context.nodeList[context.position] as InputNode).content;
    if (nodes.length === 0 || !sorts(instruction)) return nodes;
    const sorted = context.clone([...nodes], 0);
    this.xsltSort(sorted, instruction);
    return sorted.nodeList as InputNode[];
  }

  #forEach(context: ExprContext, instruction: InputNode, output: XNode): Pending {
    const nodes = this.#selected(context, instruction);
    return inTurn(nodes.length, (position) => this.#body(context.clone(nodes, position), instruction, output));
  }

  #applyTemplates(context: ExprContext, instruction: InputNode, output: XNode): Pending {
    const nodes = this.#selected(context, instruction);
    const mode = instruction.getAttribute('mode') ?? '';
    if (nodes.length === 0) return undefined;
    if (instruction.content.length === 0) return this.#apply(nodes, mode, undefined, output);
    return this.#parameters(context, instruction).then((given) => this.#apply(nodes, mode, given, output));
  }

  #callTemplate(context: ExprContext, instruction: InputNode, output: XNode): Pending {
    const name = instruction.getAttribute('name') ?? '';
    const template = this.sheet.named.get(name);
    if (!template) throw new Error(`there is no template named ${name}`);
    const call = (given?: Variables): Pending =>
      this.#body(this.#enter(context.nodeList, context.position, given), template, output);
    return instruction.content.length === 0 ? call() : this.#parameters(context, instruction).then(call);
  }

  #apply(nodes: InputNode[], mode: string, parameters: Variables | undefined, output: XNode): Pending {
    return inTurn(nodes.length, (position) => {
      const node = nodes[position] as InputNode;
      for (const rule of this.sheet.candidates(node, mode))
        if (this.#isMatch(rule, node))
          return this.#body(this.#enter(nodes, position, parameters), rule.template, output);
      if (node.nodeType === TEXT || node.nodeType === ATTRIBUTE) return this.#text(node.nodeValue as string, output);
      return this.#apply(node.content, mode, undefined, output);
    });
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
    const attributes = literal.attributes.map(({ nodeName, nodeValue: value }) =>
      outputLeaf(ATTRIBUTE, nodeName, xPath.fill(value as string, context)),
    );
    return new OutputElement(literal.nodeName, output, attributes);
  }

  #text(value: string, output: XNode, instruction?: InputNode): undefined {
    output.childNodes.push(
      outputLeaf(TEXT, '#text', value, instruction?.getAttribute('disable-output-escaping') !== 'yes'),
    );
  }
}

/** Runs a stylesheet on a tree, and returns the root element of its result. */
export async function transform(sheet: Stylesheet, input: Element): Promise<XNode> {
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
  const root = output.childNodes.find(({ nodeType }) => nodeType === ELEMENT);
  if (!root) throw new XepError(`the stylesheet ${sheet.name} wrote no element`, hint);
  return root;
}
