// Random expressions of XPath 1.0, for the input of xslt-cases.ts and a variable $v that holds nodes.
import fc from 'fast-check';

const oneOf = (words: string) => fc.constantFrom(...words.split(/\s+/));
/** A template whose arbitrary parts are filled in. */
const text = (fixed: TemplateStringsArray, ...parts) =>
  fc.tuple(...parts).map((values) => String.raw({ raw: fixed }, ...values));

const AXIS = oneOf(`child descendant parent ancestor following-sibling preceding-sibling following preceding self
  descendant-or-self ancestor-or-self`);
const STEP = fc.oneof(oneOf('b c n u * text() node()'), text`${AXIS}::${oneOf('b * node() text()')}`);
const CONSTANT = oneOf("'' 'y' '2' 0 1 2 2.5 true() position() last()");

function nodes(depth: number) {
  const step = fc.oneof(STEP, text`${STEP}[${depth > 0 ? value(depth - 1) : CONSTANT}]`);
  const path = fc.oneof(step, text`${step}/${step}`, text`${oneOf('c/u //b //* $v')}/${step}`);
  const plain = [path, text`${path}/${oneOf('@k @* @*/self::* @*/..')}`, oneOf('. .. /a//b $v')];
  if (depth === 0) return fc.oneof(...plain);
  const inner = nodes(depth - 1);
  return fc.oneof(...plain, text`(${inner} | ${inner})`, text`(${inner})[${oneOf('1 2 last() @k')}]`);
}

function value(depth: number) {
  if (depth === 0) return fc.oneof(nodes(0), CONSTANT);
  const inner = value(depth - 1);
  return fc.oneof(
    nodes(depth),
    text`${oneOf('count name sum')}(${nodes(depth)})`,
    text`((${inner}) ${oneOf('= != &lt; >= + - * and or mod')} (${inner}))`,
    text`${oneOf('string number boolean not floor round string-length normalize-space -')}(${inner})`,
    text`${oneOf('concat contains starts-with substring-before substring-after substring')}(${inner}, ${inner})`,
    text`translate(${inner}, ${inner}, ${inner})`,
  );
}

export const randomExpressions = (count: number): string[] => fc.sample(value(2), { seed: 1, numRuns: count });
