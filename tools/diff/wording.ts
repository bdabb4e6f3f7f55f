// Two readings as two texts that differ wherever the readings do.
import { exactText } from '../document/reading/layout.js';
import { markedText, plainText, type Spelling } from '../document/reading/text.js';
import { descendants, isElement, isVerbatim, text, textOf, withChildren, type Node } from '../document/xml/tree.js';
import type { Both, Pair } from './align/pairs.js';

/** Something that can be written in any spelling, such as a line with its label. */
export type Writer = (spell: Spelling) => string;

/** Writes both sides. One that is missing is empty. */
export type Wording = (sides: Pair<Writer>) => Both<string>;

const spelt = ({ before, after }: Pair<Writer>, older: Spelling, newer = older): Both<string> => ({
  before: before?.(older) ?? '',
  after: after?.(newer) ?? '',
});

/** Two readings can be spelt alike and still differ, as an asterisk does from emphasis. Their XML is then shown. */
function distinct(sides: Pair<Writer>, texts: Both<string>): Both<string> {
  if (texts.before !== texts.after) return texts;
  const asXml = spelt(sides, exactText);
  return asXml.before === asXml.after ? texts : asXml;
}

/** With short signs for all markup, for a terminal and for JSON. */
export const withSigns: Wording = (sides) => distinct(sides, spelt(sides, markedText));

/** What a reader does not see in a line: where a link leads, or what a note says. */
function detailOf(node: Node): string | undefined {
  if (!isElement(node)) return undefined;
  return node.name === 'note' ? exactText([node]) : node.attributes['url'];
}

function detailsIn(write: Writer): Set<string | undefined> {
  const details = new Set<string | undefined>();
  write((nodes) => {
    for (const node of nodes.filter(isElement).flatMap((each) => descendants(each))) details.add(detailOf(node));
    return '';
  });
  return details;
}

/** Plain words, with the notes that the other side lacks. Beside another side, also with the addresses that it lacks. */
function plainBeside(other: Writer | undefined): Spelling {
  const known = other && detailsIn(other);
  const withDetails = (node: Node): Node => {
    if (!isElement(node)) return node;
    if (isVerbatim(node)) return text(` ${textOf(node)} `);
    const children = node.children.map(withDetails);
    const detail = detailOf(node);
    const isNew = detail !== undefined && !known?.has(detail);
    if (node.name === 'note' && isNew) return text(` [note: ${plainText(children)}]`);
    const showsAddress = isNew && known && children.length > 0 && textOf(node) !== detail;
    return withChildren(node, showsAddress ? [...children, text(` <${detail}>`)] : children);
  };
  return (nodes) => plainText(nodes.map(withDetails));
}

/** With no markup at all. The two texts are the same where nothing else differs. */
export const wordsAlone: Wording = (sides) => spelt(sides, plainBeside(sides.after), plainBeside(sides.before));

/** As a reader would have it: with markup only where nothing else differs. */
export const forReading: Wording = (sides) => distinct(sides, wordsAlone(sides));
