import { ExprContext, Xslt, type XDocument, type XNode } from 'xslt-processor';
import { addTo } from '../../common/collections.js';
import { memoize } from '../../common/memo.js';
import { messageOf, XepError } from '../../common/problem.js';
import type { Element } from '../../document/xml/tree.js';
import { addOutput, ATTRIBUTE, ELEMENT, TEXT, toInput, type InputNode } from './nodes.js';
import { formatNumber } from './number.js';
import { readPattern } from './patterns.js';
import { sorted } from './sort.js';
import type { Stylesheet, TemplateRule } from './stylesheet.js';
import { currentNode, Evaluator } from './xpath.js';

type Variables = ExprContext['variables'];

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

interface Application {
  mode: string;
  parameters?: Variables | undefined;
  isAllowed?: (rule: TemplateRule) => boolean;
}

/** A template is given only the parameters that it declares. */
function declaredBy(template: InputNode, given: Variables | undefined): Variables | undefined {
  if (!given) return undefined;
  const names = template.content.filter((each) => each.localName === 'param').map((each) => each.getAttribute('name'));
  return Object.fromEntries(Object.entries(given).filter(([name]) => names.includes(name)));
}

/** Whether a template's own scopes have a name. The outermost scope is that of the global variables. */
const isGivenIn = (scope: ExprContext, name: string): boolean =>
  !!scope.parent && (Object.hasOwn(scope.variables, name) || isGivenIn(scope.parent, name));

/**
 * xslt-processor, with those of its protected steps replaced that are quadratic or not XSLT 1.0 as shipped: finding a
 * template, keeping white space, `position()` under apply-templates, the scope of variables, sorting, keys and numbers.
 * `#instruction` is the border: what it does not name goes to the library.
 */
class Processor extends Xslt {
  #globals: ExprContext | undefined;
  readonly #xPath = new Evaluator({
    key: (name, values) => {
      const nodes = new Set(values.flatMap((value) => this.#keyIndex(name).get(value) ?? []));
      return [...nodes].sort((a, b) => a.id - b.id);
    },
  });

  /** A pattern with a path or a predicate is evaluated once for the document, not once for each node. */
  readonly #matchesOf = memoize(
    (expression: string) => new Set(this.#xPath.nodes(expression, this.#globals as ExprContext)),
  );

  readonly #keyIndex = memoize((name: string) => {
    const index = new Map<string, InputNode[]>();
    for (const key of this.sheet.keys.filter((each) => each.getAttribute('name') === name)) {
      const patterns = readPattern(key.getAttribute('match') ?? '');
      for (const node of patterns.flatMap(({ expression, lastTest }) => [
        ...this.#matchesOf(expression ?? `//${lastTest}`),
      ])) {
        const used = this.#xPath.xPathEval(key.getAttribute('use') ?? '', this.#enter([node], 0, undefined));
        const values = used.type === 'node-set' ? used.nodeSetValue().map(String) : [used.stringValue()];
        for (const value of values) addTo(index, value, node);
      }
    }
    return index;
  });

  constructor(private readonly sheet: Stylesheet) {
    super();
    this.xPath = this.#xPath;
  }

  protected override async xsltTransformOrStylesheet(context: ExprContext, _: XNode, output: XNode): Promise<void> {
    this.#globals = context;
    for (const declaration of this.sheet.variables) await this.xsltProcessContext(context, declaration, output);
    await this.#apply(context.nodeList as InputNode[], { mode: '' }, output);
  }

  protected override async xsltChildNodes(context: ExprContext, template: InputNode, output: XNode): Promise<void> {
    await this.#body(context, template, output);
  }

  override xsltAttributeValue(value: string, context: ExprContext): string {
    return this.#xPath.fill(value, context);
  }

  /** Runs the children of a template or an instruction. Each variable opens a scope for those that follow it. */
  #body(context: ExprContext, parent: InputNode, output: XNode, from = 0): Pending {
    let scope = context;
    for (let index = from; index < parent.content.length; index++) {
      const node = parent.content[index] as InputNode;
      if (node.nodeName === 'xsl:param' && isGivenIn(scope, node.getAttribute('name') ?? '')) continue;
      if (node.nodeName === 'xsl:variable' || node.nodeName === 'xsl:param') scope = scope.clone();
      const pending = this.#instruction(scope, node, output);
      if (pending) return pending.then(() => this.#body(scope, parent, output, index + 1));
    }
    return undefined;
  }

  #instruction(context: ExprContext, node: InputNode, output: XNode): Pending {
    if (node.nodeType === TEXT) return this.#text(node.nodeValue as string, output);
    if (node.prefix !== 'xsl') return this.#body(context, node, this.#literal(context, node, output));
    switch (node.localName) {
      case 'value-of':
        return this.#text(this.#xPath.string(node.getAttribute('select') ?? '', context), output, node);
      case 'text':
        return this.#text(node.textContent, output, node);
      case 'if':
        return this.#holds(context, node) ? this.#body(context, node, output) : undefined;
      case 'choose': {
        const branch = node.content.find((each) => each.localName === 'otherwise' || this.#holds(context, each));
        return branch && this.#body(context, branch, output);
      }
      case 'for-each':
        return this.#forEach(context, node, output);
      case 'apply-templates':
        return this.#applyTemplates(context, node, output);
      case 'call-template':
        return this.#callTemplate(context, node, output);
      case 'apply-imports':
        return this.#applyImports(context, node, output);
      case 'element':
        return this.#body(
          context,
          node,
          addOutput(output, ELEMENT, this.#xPath.fill(node.getAttribute('name') ?? '', context)),
        );
      case 'copy':
        return this.#copy(context, node, output);
      case 'number':
        return this.#text(formatNumber(this.#numberOf(context, node), node.getAttribute('format') ?? '1'), output);
      case 'param':
        return this.xsltVariable(context, node, true);
      case 'sort':
        return undefined;
      default:
        return this.xsltProcessContext(context, node, output);
    }
  }

  #holds(context: ExprContext, instruction: InputNode): boolean {
    return this.#xPath.holds(instruction.getAttribute('test') ?? '', context);
  }

  #copy(context: ExprContext, instruction: InputNode, output: XNode): Pending {
    const current = currentNode(context);
    if (current.nodeType !== ATTRIBUTE) return this.xsltProcessContext(context, instruction, output);
    output.setAttribute(current.nodeName, current.nodeValue);
    return undefined;
  }

  /** With no `value`, the current node's place among its siblings of the same name. */
  #numberOf(context: ExprContext, instruction: InputNode): number {
    const { nodeName } = currentNode(context);
    const value = instruction.getAttribute('value') ?? `count(preceding-sibling::*[name() = '${nodeName}']) + 1`;
    return Math.round(this.#xPath.xPathEval(value, context).numberValue());
  }

  #selected(context: ExprContext, instruction: InputNode): InputNode[] {
    const select = instruction.getAttribute('select');
    const nodes = select ? this.#xPath.nodes(select, context) : currentNode(context).content;
    return sorted(nodes, instruction, (key, position) => this.#xPath.string(key, context.clone(nodes, position)));
  }

  #forEach(context: ExprContext, instruction: InputNode, output: XNode): Pending {
    const nodes = this.#selected(context, instruction);
    return inTurn(nodes.length, (position) => this.#body(context.clone(nodes, position), instruction, output));
  }

  #applyTemplates(context: ExprContext, instruction: InputNode, output: XNode): Pending {
    const nodes = this.#selected(context, instruction);
    const mode = instruction.getAttribute('mode') ?? '';
    if (nodes.length === 0) return undefined;
    if (instruction.content.length === 0) return this.#apply(nodes, { mode }, output);
    return this.#parameters(context, instruction).then((parameters) =>
      this.#apply(nodes, { mode, parameters }, output),
    );
  }

  #callTemplate(context: ExprContext, instruction: InputNode, output: XNode): Pending {
    const name = instruction.getAttribute('name') ?? '';
    const template = this.sheet.named.get(name);
    if (!template) throw new Error(`there is no template named ${name}`);
    const call = (given?: Variables): Pending =>
      this.#body(this.#enter(context.nodeList, context.position, declaredBy(template, given)), template, output);
    return instruction.content.length === 0 ? call() : this.#parameters(context, instruction).then(call);
  }

  #applyImports(context: ExprContext, instruction: InputNode, output: XNode): Pending {
    let template: XNode = instruction;
    while (template.parentNode !== this.sheet.root) template = template.parentNode;
    const own = this.sheet.rules.find((rule) => rule.template === template);
    if (!own) throw new Error('xsl:apply-imports stands in a template that has no match');
    const isAllowed = ({ precedence }: TemplateRule): boolean =>
      precedence >= own.importsFrom && precedence < own.precedence;
    return this.#applyTo(context.nodeList as InputNode[], context.position, { mode: own.mode, isAllowed }, output);
  }

  #apply(nodes: InputNode[], application: Application, output: XNode): Pending {
    return inTurn(nodes.length, (position) => this.#applyTo(nodes, position, application, output));
  }

  /** Runs the best template for one of the nodes, or else the built-in one. */
  #applyTo(nodes: InputNode[], position: number, { mode, parameters, isAllowed }: Application, output: XNode): Pending {
    const node = nodes[position] as InputNode;
    const candidates = this.sheet.candidates(mode)(node.nodeType === ATTRIBUTE ? `@${node.nodeName}` : node.nodeName);
    const rule = candidates.find(
      (each) => (isAllowed?.(each) ?? true) && (!each.expression || this.#matchesOf(each.expression).has(node)),
    );
    if (rule)
      return this.#body(this.#enter(nodes, position, declaredBy(rule.template, parameters)), rule.template, output);
    if (node.nodeType === TEXT || node.nodeType === ATTRIBUTE) return this.#text(node.nodeValue as string, output);
    return this.#apply(node.content, { mode }, output);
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
    const made = addOutput(output, ELEMENT, literal.nodeName);
    for (const { nodeName, nodeValue } of literal.attributes)
      addOutput(made, ATTRIBUTE, nodeName, this.#xPath.fill(nodeValue as string, context));
    return made;
  }

  #text(value: string, output: XNode, instruction?: InputNode): undefined {
    addOutput(output, TEXT, '#text', value, instruction?.getAttribute('disable-output-escaping') !== 'yes');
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
