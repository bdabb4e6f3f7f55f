// xslt-processor follows JavaScript or XPath 2.0 in its operators and in a few functions. These follow XPath 1.0.

import { ATTRIBUTE, ELEMENT, type InputNode } from './input.js';

export type Value = InputNode[] | InputNode | string | number | boolean;

/** A part of a parsed expression: an operator has `left` and `right`, and a call has `name` and `args`. */
export interface Expression {
  evaluate(context: { node: InputNode }): Value;
  operator?: string;
  left?: Expression;
  right?: Expression;
  name?: string;
  args?: Expression[];
}

const firstOf = (nodes: InputNode[]): InputNode | undefined =>
  nodes.reduce<InputNode | undefined>((first, node) => (first && first.id < node.id ? first : node), undefined);

export function stringOf(value: Value): string {
  if (Array.isArray(value)) return firstOf(value)?.textContent ?? '';
  return typeof value === 'object' ? value.textContent : String(value);
}

export const booleanOf = (value: Value): boolean => (Array.isArray(value) ? value.length > 0 : Boolean(value));

export function numberOf(value: Value): number {
  if (typeof value === 'number' || typeof value === 'boolean') return Number(value);
  const text = stringOf(value).trim();
  return text === '' ? NaN : Number(text);
}

function areEqual(left: Value, right: Value): boolean {
  if (typeof left === 'boolean' || typeof right === 'boolean') return booleanOf(left) === booleanOf(right);
  if (typeof left === 'number' || typeof right === 'number') return numberOf(left) === numberOf(right);
  return stringOf(left) === stringOf(right);
}

/** XPath 1.0 §3.4: a node set is compared node by node, except with a boolean. */
function comparison(holds: (left: Value, right: Value) => boolean): (left: Value, right: Value) => boolean {
  const membersOf = (value: Value, other: Value): Value[] => {
    if (!Array.isArray(value)) return [value];
    return typeof other === 'boolean' ? [booleanOf(value)] : value;
  };
  return (left, right) =>
    membersOf(left, right).some((one) => membersOf(right, left).some((other) => holds(one, other)));
}

const OPERATORS: Record<string, (left: Value, right: Value) => Value> = {
  '=': comparison(areEqual),
  '!=': comparison((left, right) => !areEqual(left, right)),
  '<': comparison((left, right) => numberOf(left) < numberOf(right)),
  '>': comparison((left, right) => numberOf(left) > numberOf(right)),
  '<=': comparison((left, right) => numberOf(left) <= numberOf(right)),
  '>=': comparison((left, right) => numberOf(left) >= numberOf(right)),
  '+': (left, right) => numberOf(left) + numberOf(right),
  '-': (left, right) => numberOf(left) - numberOf(right),
  '*': (left, right) => numberOf(left) * numberOf(right),
  div: (left, right) => numberOf(left) / numberOf(right),
  mod: (left, right) => numberOf(left) % numberOf(right),
};

function nameOf(value: Value): string {
  const node = firstOf([value].flat() as InputNode[]);
  return node?.nodeType === ELEMENT || node?.nodeType === ATTRIBUTE ? node.nodeName : '';
}

/** A function that is called with no argument is given the current node. */
const FUNCTIONS: Record<string, (first: Value, ...others: Value[]) => Value> = {
  name: nameOf,
  'local-name': (value) => nameOf(value).replace(/^.*:/, ''),
  'string-length': (value) => Array.from(stringOf(value)).length,
  'normalize-space': (value) =>
    stringOf(value)
      .replace(/[ \t\r\n]+/g, ' ')
      .replace(/^ | $/g, ''),
  substring(value, start = 1, length = Infinity) {
    const from = Math.round(numberOf(start));
    const to = from + Math.round(numberOf(length));
    const characters = Array.from(stringOf(value));
    return characters.filter((_, index) => index + 1 >= from && index + 1 < to).join('');
  },
};

/** Gives each such operator and call in a parsed expression the meaning above. */
export function correct(part: unknown): void {
  if (typeof part !== 'object' || part === null) return;
  Object.values(part).forEach(correct);
  const expression = part as Expression;
  const { left, right, args } = expression;
  const operate = OPERATORS[expression.operator ?? ''];
  const call = FUNCTIONS[expression.name ?? ''];
  if (operate && left && right)
    expression.evaluate = (context) => operate(left.evaluate(context), right.evaluate(context));
  if (call && args)
    expression.evaluate = (context) => {
      const [first = [context.node], ...others] = args.map((each) => each.evaluate(context));
      return call(first, ...others);
    };
}
