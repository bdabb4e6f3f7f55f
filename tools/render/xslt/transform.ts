import type { Element as HtmlElement } from 'hast';
import { addTo } from '../../common/collections.js';
import { lazy, memoize } from '../../common/memo.js';
import { messageOf, XepError } from '../../common/problem.js';
import type { Element } from '../../document/xml/tree.js';
import { ATTRIBUTE, TEXT, toInput, type InputNode } from './input.js';
import {
  asFragment,
  contextWithin,
  currentNode,
  Library,
  nodesOf,
  rootContext,
  type Context,
  type Variables,
} from './library.js';
import { formatNumber } from './number.js';
import { readPattern } from './patterns.js';
import { addElement, addText, newResult, textOfResult } from './result.js';
import { sorted } from './sort.js';
import type { Stylesheet, TemplateRule } from './stylesheet.js';
import { numberOf, type Value } from './xpath-corrections.js';
import { asLibraryValue, Evaluator } from './xpath.js';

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

const escapes = (instruction: InputNode): boolean => instruction.getAttribute('disable-output-escaping') !== 'yes';

/** Whether a template's own scopes have a name. The outermost scope is that of the global variables. */
const isGivenIn = (scope: Context, name: string): boolean =>
  !!scope.parent && (Object.hasOwn(scope.variables, name) || isGivenIn(scope.parent, name));

/**
 * One run of a stylesheet. These are the steps that are quadratic or not XSLT 1.0 in xslt-processor: finding a template,
 * keeping white space, `position()` under apply-templates, the scope of variables, sorting, keys and numbers. What
 * `#instruction` does not name goes to the library.
 */
class Transformation {
  readonly #globals: Context;
  readonly #xPath = new Evaluator({
    key: (name, values) => {
      const nodes = new Set(values.flatMap((value) => this.#keyIndex(name).get(value) ?? []));
      return [...nodes].sort((a, b) => a.id - b.id);
    },
  });

  /** A pattern with a path or a predicate is evaluated once for the document, not once for each node. */
  readonly #matchesOf = memoize((expression: string) => new Set(this.#xPath.nodes(expression, this.#globals)));

  readonly #keyIndex = memoize((name: string) => {
    const index = new Map<string, InputNode[]>();
    for (const key of this.sheet.keys.filter((each) => each.getAttribute('name') === name)) {
      const patterns = readPattern(key.getAttribute('match') ?? '');
      for (const node of patterns.flatMap(({ expression, lastTest }) => [
        ...this.#matchesOf(expression ?? `//${lastTest}`),
      ])) {
        const used = this.#xPath.value(key.getAttribute('use') ?? '', this.#enter([node], 0, undefined));
        const values = [used].flat().map(String);
        for (const value of values) addTo(index, value, node);
      }
    }
    return index;
  });

  readonly #library = lazy(() => new Library(this.#xPath, this.#body.bind(this)));

  constructor(
    private readonly sheet: Stylesheet,
    input: Element,
  ) {
    this.#globals = rootContext(toInput(input));
  }

  async run(): Promise<HtmlElement> {
    const result = newResult();
    for (const declaration of this.sheet.variables) await this.#bind(this.#globals, declaration);
    await this.#apply(nodesOf(this.#globals), { mode: '' }, result);
    return result;
  }

  /** Gives a variable or a parameter its value in a context. */
  #bind(context: Context, declaration: InputNode): Pending {
    const set = (value: Value): undefined => {
      context.variables[declaration.getAttribute('name') ?? ''] = asLibraryValue(value);
    };
    if (declaration.content.length === 0)
      return set(this.#xPath.value(declaration.getAttribute('select') || "''", context));
    const written = newResult();
    const finish = (): undefined => set([asFragment(written)]);
    return this.#body(context, declaration, written)?.then(finish) ?? finish();
  }

  /** Runs the children of a template or an instruction. Each variable opens a scope for those that follow it. */
  #body(context: Context, parent: InputNode, output: HtmlElement, from = 0): Pending {
    let scope = context;
    for (let index = from; index < parent.content.length; index++) {
      const node = parent.content[index] as InputNode;
      if (node.nodeName === 'xsl:param' && isGivenIn(scope, node.getAttribute('name') ?? '')) continue;
      if (node.nodeName === 'xsl:variable' || node.nodeName === 'xsl:param')
        scope = contextWithin(scope, nodesOf(scope), scope.position);
      const pending = this.#instruction(scope, node, output);
      if (pending) return pending.then(() => this.#body(scope, parent, output, index + 1));
    }
    return undefined;
  }

  #instruction(context: Context, node: InputNode, output: HtmlElement): Pending {
    if (node.nodeType === TEXT) return addText(output, node.nodeValue);
    if (node.prefix !== 'xsl') return this.#literal(context, node, output);
    switch (node.nodeName) {
      case 'xsl:value-of':
        return addText(output, this.#xPath.string(node.getAttribute('select') ?? '', context), escapes(node));
      case 'xsl:text':
        return addText(output, node.textContent, escapes(node));
      case 'xsl:if':
        return this.#holds(context, node) ? this.#body(context, node, output) : undefined;
      case 'xsl:choose': {
        const branch = node.content.find((each) => each.localName === 'otherwise' || this.#holds(context, each));
        return branch && this.#body(context, branch, output);
      }
      case 'xsl:for-each':
        return this.#forEach(context, node, output);
      case 'xsl:apply-templates':
        return this.#applyTemplates(context, node, output);
      case 'xsl:call-template':
        return this.#callTemplate(context, node, output);
      case 'xsl:apply-imports':
        return this.#applyImports(context, node, output);
      case 'xsl:element':
        return this.#body(context, node, addElement(output, this.#nameOf(context, node)));
      case 'xsl:attribute':
        return this.#attribute(context, node, output);
      case 'xsl:copy':
        return this.#copy(context, node, output);
      case 'xsl:number':
        return addText(output, formatNumber(this.#numberOf(context, node), node.getAttribute('format') ?? '1'));
      case 'xsl:variable':
      case 'xsl:param':
        return this.#bind(context, node);
      case 'xsl:sort':
        return undefined;
      default:
        return this.#library().run(context, node, output);
    }
  }

  #holds(context: Context, instruction: InputNode): boolean {
    return this.#xPath.holds(instruction.getAttribute('test') ?? '', context);
  }

  #copy(context: Context, instruction: InputNode, output: HtmlElement): Pending {
    const current = currentNode(context);
    if (current.nodeType !== ATTRIBUTE) return this.#library().run(context, instruction, output);
    output.properties[current.nodeName] = current.nodeValue;
    return undefined;
  }

  /** With no `value`, the current node's place among its siblings of the same name. */
  #numberOf(context: Context, instruction: InputNode): number {
    const { nodeName } = currentNode(context);
    const value = instruction.getAttribute('value') ?? `count(preceding-sibling::*[name() = '${nodeName}']) + 1`;
    return Math.round(numberOf(this.#xPath.value(value, context)));
  }

  #selected(context: Context, instruction: InputNode): InputNode[] {
    const select = instruction.getAttribute('select');
    const nodes = select ? this.#xPath.nodes(select, context) : currentNode(context).content;
    return sorted(nodes, instruction, (key, position) =>
      this.#xPath.string(key, contextWithin(context, nodes, position)),
    );
  }

  #forEach(context: Context, instruction: InputNode, output: HtmlElement): Pending {
    const nodes = this.#selected(context, instruction);
    return inTurn(nodes.length, (position) => this.#body(contextWithin(context, nodes, position), instruction, output));
  }

  #applyTemplates(context: Context, instruction: InputNode, output: HtmlElement): Pending {
    const nodes = this.#selected(context, instruction);
    const mode = instruction.getAttribute('mode') ?? '';
    if (nodes.length === 0) return undefined;
    if (instruction.content.length === 0) return this.#apply(nodes, { mode }, output);
    return this.#parameters(context, instruction).then((parameters) =>
      this.#apply(nodes, { mode, parameters }, output),
    );
  }

  #callTemplate(context: Context, instruction: InputNode, output: HtmlElement): Pending {
    const name = instruction.getAttribute('name') ?? '';
    const template = this.sheet.named.get(name);
    if (!template) throw new Error(`there is no template named ${name}`);
    const call = (given?: Variables): Pending =>
      this.#body(this.#enter(nodesOf(context), context.position, declaredBy(template, given)), template, output);
    return instruction.content.length === 0 ? call() : this.#parameters(context, instruction).then(call);
  }

  #applyImports(context: Context, instruction: InputNode, output: HtmlElement): Pending {
    let template: InputNode | null = instruction;
    while (template && template.parentNode !== this.sheet.root) template = template.parentNode;
    const own = this.sheet.rules.find((rule) => rule.template === template);
    if (!own) throw new Error('xsl:apply-imports stands in a template that has no match');
    const isAllowed = ({ precedence }: TemplateRule): boolean =>
      precedence >= own.importsFrom && precedence < own.precedence;
    return this.#applyTo(nodesOf(context), context.position, { mode: own.mode, isAllowed }, output);
  }

  #apply(nodes: InputNode[], application: Application, output: HtmlElement): Pending {
    return inTurn(nodes.length, (position) => this.#applyTo(nodes, position, application, output));
  }

  /** Runs the best template for one of the nodes, or else the built-in one. */
  #applyTo(
    nodes: InputNode[],
    position: number,
    { mode, parameters, isAllowed }: Application,
    output: HtmlElement,
  ): Pending {
    const node = nodes[position] as InputNode;
    const candidates = this.sheet.candidates(mode)(node.nodeType === ATTRIBUTE ? `@${node.nodeName}` : node.nodeName);
    const rule = candidates.find(
      (each) => (isAllowed?.(each) ?? true) && (!each.expression || this.#matchesOf(each.expression).has(node)),
    );
    if (rule)
      return this.#body(this.#enter(nodes, position, declaredBy(rule.template, parameters)), rule.template, output);
    if (node.nodeType === TEXT || node.nodeType === ATTRIBUTE) return addText(output, node.nodeValue);
    return this.#apply(node.content, { mode }, output);
  }

  /** A template sees the global variables and its parameters, and none of its caller's. */
  #enter(nodes: InputNode[], position: number, parameters: Variables | undefined): Context {
    return contextWithin(this.#globals, nodes, position, parameters);
  }

  async #parameters(context: Context, instruction: InputNode): Promise<Variables> {
    const parameters: Variables = {};
    for (const parameter of instruction.content.filter((each) => each.localName === 'with-param')) {
      const holder = contextWithin(context, nodesOf(context), context.position);
      await this.#bind(holder, parameter);
      Object.assign(parameters, holder.variables);
    }
    return parameters;
  }

  #literal(context: Context, literal: InputNode, output: HtmlElement): Pending {
    const made = addElement(output, literal.nodeName);
    for (const { nodeName, nodeValue } of literal.attributes)
      made.properties[nodeName] = this.#xPath.fill(nodeValue, context);
    return this.#body(context, literal, made);
  }

  #attribute(context: Context, instruction: InputNode, output: HtmlElement): Pending {
    const value = newResult();
    const set = (): undefined => {
      output.properties[this.#nameOf(context, instruction)] = textOfResult(value);
    };
    return this.#body(context, instruction, value)?.then(set) ?? set();
  }

  #nameOf(context: Context, instruction: InputNode): string {
    return this.#xPath.fill(instruction.getAttribute('name') ?? '', context);
  }
}

/** Runs a stylesheet on a tree, and returns the root element of its result. */
export async function transform(sheet: Stylesheet, input: Element): Promise<HtmlElement> {
  const hint = 'Check the overridden templates. docs/templates.md describes their input and their limits.';
  const result = await new Transformation(sheet, input).run().catch((error: unknown) => {
    throw new XepError(`the stylesheet ${sheet.name} failed: ${messageOf(error)}`, hint);
  });
  const root = result.children.find((node) => node.type === 'element');
  if (!root) throw new XepError(`the stylesheet ${sheet.name} wrote no element`, hint);
  return root;
}
