import { XPath, type ExprContext } from 'xslt-processor';
import type { InputNode } from './nodes.js';

type Value = ReturnType<XPath['xPathEval']>;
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

/** XPath with one parse cache for all documents, and direct answers for `.`, `@name` and `name`. */
export class SharedXPath extends XPath {
  readonly #compiled = new Map<string, Evaluate | undefined>();
  readonly #converter = (this as unknown as Internals).nodeConverter;

  #compile(select: string): Evaluate | undefined {
    const [, at, name] = /^(@?)([A-Za-z][\w-]*)$/.exec(select) ?? [];
    if (select === '.') return (context) => [current(context)];
    if (name && at) return (context) => current(context).attributes.filter((each) => each.nodeName === name);
    if (name) return (context) => current(context).content.filter((each) => each.nodeName === name);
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
    let evaluate = this.#compiled.get(select);
    if (!evaluate && !this.#compiled.has(select)) this.#compiled.set(select, (evaluate = this.#compile(select)));
    return evaluate ? this.#converter.wrapResult(evaluate(context), context) : super.xPathEval(select, context);
  }
}
