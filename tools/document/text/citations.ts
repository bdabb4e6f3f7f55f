import { squash } from '../../repository/words.js';
import { descendants, lineOf, textOf, type Element, type Node } from '../xml/tree.js';

/** What an entity such as `&xep0030;` begins with. Its note follows it. */
const isReference = (node: Node): boolean =>
  node.type === 'element' && node.name === 'span' && node.attributes['class'] === 'ref';

/** The note that belongs to the reference at an index among its siblings. */
function noteAfter(siblings: Node[], index: number): Element | undefined {
  const next = siblings.slice(index + 1, index + 3).find((each) => each.type !== 'text' || each.value.trim());
  return next?.type === 'element' && next.name === 'note' ? next : undefined;
}

export const isCitation = (node: Element): boolean => node.name === 'cite' || isReference(node);

/** Some siblings without the notes of their references, and without the space before those. */
export function withoutCitationNotes(siblings: Node[]): Node[] {
  const dropped = new Set<Node | undefined>();
  for (const [index, node] of siblings.entries()) {
    const note = isReference(node) && noteAfter(siblings, index);
    if (note) dropped.add(note).add(siblings[index + 1]);
  }
  return dropped.size > 0 ? siblings.filter((node) => !dropped.has(node)) : siblings;
}

const xepIn = (text: string): string | undefined => /\b[XJ]EP[- ]?(\d{4})\)?$/.exec(text)?.[1];
const plain = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '');

/** Each reference's words, with its note's. */
export function referencesOf(root: Element): { name: string; note: string }[] {
  return descendants(root).flatMap(({ children }) =>
    children.flatMap((node, index) =>
      isReference(node) ? { name: lineOf(node), note: squash(textOf(noteAfter(children, index))) } : [],
    ),
  );
}

/** Gives a citation one spelling, whether it is an entity, or a `<cite>` with a number or a title. */
export type Speller = (citation: Element) => string;

/** A speller that knows the titles and numbers in some documents' references. */
export function citationSpeller(roots: Element[]): Speller {
  const spellings = new Map<string, string>();
  for (const { name, note } of roots.flatMap(referencesOf)) {
    const [, series, number, title] = /^([XJ]EP|RFC)[- ]?(\d+): ([^<]*)/.exec(note) ?? [];
    const xep = xepIn(name) ?? (series && series !== 'RFC' ? number : undefined);
    const aliases = [name, name.replace(/\s*\([^()]*\)$/, ''), title, series && `${series}${number}`];
    for (const alias of aliases)
      if (alias && !spellings.has(plain(alias))) spellings.set(plain(alias), xep ? `XEP-${xep}` : name);
  }
  return (citation) => {
    const text = lineOf(citation);
    return xepIn(text) ? `XEP-${xepIn(text)}` : (spellings.get(plain(text)) ?? text);
  };
}
