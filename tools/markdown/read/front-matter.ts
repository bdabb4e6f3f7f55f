import { isAlias, isMap, isScalar, isSeq, parseDocument } from 'yaml';
import type { Complaint } from '../../common/problem.js';
import type { Place } from '../../document/xml/tree.js';

/** A value of the front matter, and where it is written. Every scalar is text, so that version 1.10 stays 1.10. */
export interface Value {
  place: Place;
  text?: string;
  /** With the white space around it. */
  exact?: string;
  list?: Value[];
  map?: Map<string, Value>;
}

export const textValue = (text: string, place: Place = { start: 0, end: 0 }): Value => ({ text, place });

const DEEPEST = 6;

function valueOf(node: unknown, shift: number, depth = 0): Value {
  const [start = 0, end = 0] = (node as { range?: number[] } | null)?.range ?? [];
  const place = { start: start + shift, end: end + shift };
  if (depth > DEEPEST) return textValue('', place);
  if (isSeq(node)) return { place, list: node.items.map((item) => valueOf(item, shift, depth + 1)) };
  if (isMap(node))
    return {
      place,
      map: new Map(node.items.map(({ key, value }) => [String(key), valueOf(value ?? key, shift, depth + 1)])),
    };
  if (isAlias(node)) return textValue(`*${node.source}`, place);
  if (!isScalar(node)) return textValue('', place);
  // To YAML, an entity with no quotes around it is an anchor.
  const exact = [node.anchor && `&${node.anchor}`, String(node.value ?? '')].filter(Boolean).join(' ');
  return { place, text: exact.trim(), exact };
}

/** The keys between the two lines of dashes that a file begins with, and where its body starts. */
export function readFrontMatter(
  text: string,
  complaints: [number, Complaint][],
): { fields: Map<string, Value>; body: number } {
  const opening = /^\s*---[ \t]*\r?\n/.exec(text)?.[0];
  if (opening === undefined) return { fields: new Map(), body: 0 };
  const refuse = (at: number, message: string, hint: string): unknown =>
    complaints.push([at, { severity: 'error', rule: 'markdown', message, hint }]);
  const closing = /^(?:---|\.\.\.)[ \t]*(?:\r?\n|$)/m.exec(text.slice(opening.length));
  if (!closing) refuse(0, 'the front matter never ends', 'End it with a line of three dashes.');
  const yaml = parseDocument(text.slice(opening.length, opening.length + (closing?.index ?? 0)), {
    schema: 'failsafe',
    prettyErrors: false,
  });
  const { map, list, text: scalar } = valueOf(yaml.contents, opening.length);
  const [fault] = yaml.errors;
  if (fault)
    refuse(
      opening.length + fault.pos[0],
      `the front matter is not YAML: ${fault.message}`,
      'Put quotes around a value that holds ": " or begins with a sign.',
    );
  else if (list ?? scalar)
    refuse(opening.length, 'the front matter has no keys', 'Write lines such as "title: Pinned Messages".');
  return {
    fields: map ?? new Map<string, Value>(),
    body: opening.length + (closing?.index ?? 0) + (closing?.[0].length ?? 0),
  };
}
