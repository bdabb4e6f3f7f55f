import { XPath } from 'xslt-processor';
import { memoize } from '../../common/memo.js';
import type { InputNode } from './input.js';
import { currentNode, type Context } from './library.js';
import { booleanOf, correct, numberOf, stringOf, type Value } from './xpath-corrections.js';

type LibraryValue = ReturnType<XPath['xPathEval']>;

/**
 * The private parts of xslt-processor that we use; this file is the only one that does. Its public `xPathEval` builds
 * a whole XSLT context for each evaluation, which is quadratic in a loop, and gives no place to correct its operators. Its version is pinned, and
 * test/render/xslt.test.ts fails if these change.
 */
interface Internals {
  nodeConverter: { convertVariables(context: Context): Record<string, unknown> };
  xPathParse(expression: string): { xpathExpression: { evaluate(context: object): Value } };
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

function inOrder(value: Value): InputNode[] {
  if (!Array.isArray(value)) throw new Error(`"${stringOf(value)}" is no set of nodes`);
  return value.toSorted((a, b) => a.id - b.id);
}

/** A value in the form in which the library holds a variable's. */
export const asLibraryValue = (value: Value): LibraryValue =>
  ({
    type: Array.isArray(value) ? 'node-set' : typeof value,
    nodeSetValue: () => inOrder(value),
    stringValue: () => stringOf(value),
    booleanValue: () => booleanOf(value),
    numberValue: () => numberOf(value),
  }) as unknown as LibraryValue;

/** XPath for one transformation. */
export class Evaluator extends XPath {
  constructor(private readonly xslt: XsltFunctions) {
    super();
  }

  /** For the instructions that the library runs. */
  override xPathEval(select: string, context: Context): LibraryValue {
    return asLibraryValue(this.value(select, context));
  }

  value(select: string, context: Context): Value {
    const node = currentNode(context);
    return parseExpression(select).evaluate({
      node,
      position: context.position + 1,
      size: context.nodeList.length,
      variables: select.includes('$') ? library.nodeConverter.convertVariables(context) : undefined,
      functions: {
        current: () => [node],
        key: (_: unknown, name: unknown, values: unknown) => this.xslt.key(String(name), [values].flat().map(String)),
      },
    });
  }

  nodes(select: string, context: Context): InputNode[] {
    const { child } = plainFormOf(select);
    if (select === '@*') return currentNode(context).attributes;
    if (child) return currentNode(context).content.filter(({ nodeName }) => nodeName === child);
    return inOrder(this.value(select, context));
  }

  string(select: string, context: Context): string {
    const { attribute, equals } = plainFormOf(select);
    if (select === '.') return currentNode(context).textContent;
    if (attribute && equals === undefined) return currentNode(context).getAttribute(attribute) ?? '';
    return stringOf(this.value(select, context));
  }

  holds(test: string, context: Context): boolean {
    const { attribute, equals, child } = plainFormOf(test);
    if (child) return this.nodes(child, context).length > 0;
    if (!attribute) return booleanOf(this.value(test, context));
    const value = currentNode(context).getAttribute(attribute);
    return equals === undefined ? value !== null : value === equals;
  }

  /** An attribute value template, filled in. */
  fill(template: string, context: Context): string {
    if (!/[{}]/.test(template)) return template;
    return partsOfTemplate(template).reduce(
      (value, part, index) => value + (index % 2 === 0 ? part : this.string(part, context)),
    );
  }
}
