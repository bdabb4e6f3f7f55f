import { XPath, type ExprContext } from 'xslt-processor';
import { memoize } from '../../common/memo.js';
import type { InputNode } from './nodes.js';
import { correct } from './xpath-corrections.js';

type Value = ReturnType<XPath['xPathEval']>;

/**
 * The private parts of xslt-processor that we use; this file is the only one that does. Its public `xPathEval` builds
 * a whole XSLT context for each evaluation, which is quadratic in a loop, and gives no place to correct its operators. Its version is pinned, and
 * test/render/xslt.test.ts fails if these change.
 */
interface Internals {
  nodeConverter: {
    wrapResult(result: unknown, context: ExprContext): Value;
    convertVariables(context: ExprContext): Record<string, unknown>;
  };
  xPathParse(expression: string): { xpathExpression: { evaluate(context: object): unknown } };
}

/** What XSLT adds to a context of XPath. */
export interface XsltFunctions {
  key(name: string, values: string[]): InputNode[];
}

const library = new XPath() as unknown as Internals;

export const parseExpression = memoize((expression: string) => {
  const parsed = library.xPathParse(expression).xpathExpression;
  correct(parsed);
  return parsed;
});

export const currentNode = (context: ExprContext): InputNode => context.nodeList[context.position] as InputNode;

/** An attribute value template as text and expressions in turn (XSLT 1.0 §7.6.2). */
const partsOfTemplate = memoize((template: string): string[] => {
  const parts = [''];
  for (const [piece, expression] of template.matchAll(/\{\{|\}\}|\{((?:'[^']*'|"[^"]*"|[^}])*)\}|[^]/g)) {
    if (expression === undefined) parts[parts.length - 1] += piece.charAt(0);
    else parts.push(expression, '');
  }
  return parts;
});

export const expressionsIn = (template: string): string[] =>
  partsOfTemplate(template).filter((_, index) => index % 2 === 1);

/**
 * Most of a stylesheet's expressions are `.`, `name`, `@name` or `@name = 'text'`. They are answered without the
 * library, whose evaluator took about 1 s of a 20 s build on one thread for them.
 */
const plainFormOf = memoize((expression: string) => {
  const [, attribute, equals] = /^@([A-Za-z][\w-]*)(?: = '([^']*)')?$/.exec(expression) ?? [];
  return { attribute, equals, child: /^[A-Za-z][\w-]*$/.exec(expression)?.[0] };
});

/** XPath for one transformation. */
export class Evaluator extends XPath {
  constructor(private readonly xslt: XsltFunctions) {
    super();
  }

  override xPathEval(select: string, context: ExprContext): Value {
    const node = currentNode(context);
    const result = parseExpression(select).evaluate({
      node,
      position: context.position + 1,
      size: context.nodeList.length,
      variables: select.includes('$') ? library.nodeConverter.convertVariables(context) : undefined,
      functions: {
        current: () => [node],
        key: (_: unknown, name: unknown, values: unknown) => this.xslt.key(String(name), [values].flat().map(String)),
      },
    });
    return library.nodeConverter.wrapResult(result, context);
  }

  nodes(select: string, context: ExprContext): InputNode[] {
    const { child } = plainFormOf(select);
    if (select === '@*') return currentNode(context).attributes;
    if (child) return currentNode(context).content.filter(({ nodeName }) => nodeName === child);
    return (this.xPathEval(select, context).nodeSetValue() as InputNode[]).sort((a, b) => a.id - b.id);
  }

  string(select: string, context: ExprContext): string {
    const { attribute, equals } = plainFormOf(select);
    if (select === '.') return currentNode(context).textContent;
    if (attribute && equals === undefined) return currentNode(context).getAttribute(attribute) ?? '';
    return this.xPathEval(select, context).stringValue();
  }

  holds(test: string, context: ExprContext): boolean {
    const { attribute, equals, child } = plainFormOf(test);
    if (child) return this.nodes(child, context).length > 0;
    if (!attribute) return this.xPathEval(test, context).booleanValue();
    const value = currentNode(context).getAttribute(attribute);
    return equals === undefined ? value !== null : value === equals;
  }

  /** An attribute value template, filled in. */
  fill(template: string, context: ExprContext): string {
    let value = '';
    for (const [index, part] of partsOfTemplate(template).entries())
      value += index % 2 === 0 ? part : this.string(part, context);
    return value;
  }
}
