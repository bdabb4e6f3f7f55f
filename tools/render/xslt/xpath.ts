import { XPath, type ExprContext } from 'xslt-processor';
import type { InputNode } from './nodes.js';

type Value = ReturnType<XPath['xPathEval']>;
type Step = (node: InputNode) => InputNode[];
type Evaluate = (context: ExprContext) => unknown;

/** The parts of xslt-processor that its types keep private. Its version is pinned for their sake. */
interface Internals {
  nodeConverter: {
    wrapResult(result: unknown, context: ExprContext): Value;
    convertVariables(context: ExprContext): Record<string, unknown>;
  };
}
interface ParsedExpression {
  xpathExpression: { evaluate(context: object): unknown };
}

/** These need the full context, which the library builds anew for each evaluation. */
const XSLT_FUNCTION = /\b(key|current|format-number|document|generate-id|system-property|\w+-available)\s*\(/;

const current = (context: ExprContext): InputNode => context.nodeList[context.position] as InputNode;

/** The nodes of `.`, `@*`, `@name` and `name`. */
function stepOf(select: string): Step | undefined {
  const [, at, name] = /^(@?)([A-Za-z][\w-]*)$/.exec(select) ?? [];
  if (select === '.') return (node) => [node];
  if (select === '@*') return (node) => node.attributes;
  return name === undefined
    ? undefined
    : (node) => (at ? node.attributes : node.content).filter((each) => each.nodeName === name);
}

/** What is known of an expression. Most of a stylesheet's are so plain that they need no evaluator. */
interface Compiled {
  attribute?: string;
  /** For `@name = 'text'`, the text. */
  equals?: string;
  step?: Step;
  evaluate?: Evaluate;
}

/** XPath with one parse cache for all documents, and direct answers for the plainest expressions. */
export class SharedXPath extends XPath {
  readonly #compiled = new Map<string, Compiled>();
  readonly #templates = new Map<string, string[]>();
  readonly #converter = (this as unknown as Internals).nodeConverter;

  #compile(select: string): Compiled {
    let compiled = this.#compiled.get(select);
    if (!compiled) {
      const [, attribute, equals] = /^@([A-Za-z][\w-]*)(?: = '([^']*)')?$/.exec(select) ?? [];
      const step = stepOf(select);
      const evaluate: Evaluate | undefined = step ? (context) => step(current(context)) : this.#evaluator(select);
      this.#compiled.set(select, (compiled = { attribute, equals, step, evaluate }));
    }
    return compiled;
  }

  #evaluator(select: string): Evaluate | undefined {
    if (XSLT_FUNCTION.test(select)) return undefined;
    const { xpathExpression } = this.xPathParse(select) as unknown as ParsedExpression;
    const usesVariables = select.includes('$');
    return (context) =>
      xpathExpression.evaluate({
        node: current(context),
        position: context.position + 1,
        size: context.nodeList.length,
        variables: usesVariables ? this.#converter.convertVariables(context) : undefined,
      });
  }

  override xPathEval(select: string, context: ExprContext): Value {
    const { evaluate } = this.#compile(select);
    return evaluate ? this.#converter.wrapResult(evaluate(context), context) : super.xPathEval(select, context);
  }

  nodes(select: string, context: ExprContext): InputNode[] {
    return (
      this.#compile(select).step?.(current(context)) ?? (this.xPathEval(select, context).nodeSetValue() as InputNode[])
    );
  }

  string(select: string, context: ExprContext): string {
    const { attribute, equals } = this.#compile(select);
    if (attribute && equals === undefined) return current(context).getAttribute(attribute) ?? '';
    return this.xPathEval(select, context).stringValue();
  }

  holds(test: string, context: ExprContext): boolean {
    const { attribute, equals } = this.#compile(test);
    if (!attribute) return this.xPathEval(test, context).booleanValue();
    const value = current(context).getAttribute(attribute);
    return equals === undefined ? value !== null : value === equals;
  }

  /** An attribute value template, filled in. */
  fill(template: string, context: ExprContext): string {
    let parts = this.#templates.get(template);
    if (!parts) this.#templates.set(template, (parts = template.split(/\{([^{}]*)\}/)));
    let value = parts[0] ?? '';
    for (let at = 1; at < parts.length; at += 2) value += this.string(parts[at] ?? '', context) + parts[at + 1];
    return value;
  }
}
