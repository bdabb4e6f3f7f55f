/**
 * The exact reading of a document: its tree without its layout. The diff, the requirements and triage all start here.
 *
 * This list is all that counts as layout. Everything else is kept, also an element or attribute that we do not know.
 *
 * 1. How the XML is spelt: entities, CDATA, comments, instructions, quotes and the order of attributes.
 * 2. The amount of white space in prose, in a heading, in a caption and in a picture's description.
 * 3. White space beside a block, a header field or a line break, and before a note.
 * 4. White space around an address, and within a picture's base 64.
 * 5. In an example: blank lines at its start and end, the indentation that all its lines share, and spaces at the end
 *    of a line that stand between two tags.
 */
import { compareText } from '../../common/problem.js';
import { squash } from '../../common/words.js';
import { collapseRuns, isBlock, keepsSpace } from '../text/white-space.js';
import { toXml } from '../xml/serialize.js';
import { elementWith, isElement, isVerbatim, text, type Element, type Node } from '../xml/tree.js';

const HEADER_FIELDS = new Set(
  `header title abstract legal copyright permissions warranty liability conformance number status lastcall interim type
  sig approver dependencies supersedes supersededby spec shortname tags tag schemaloc ns url registry discuss expires
  author firstname surname authornote org email jid uri revision version date initials remark councilnote`.split(/\s+/),
);

/** Whether a node stands on lines of its own. Outside the header, a header field's name is an unknown element. */
export function standsAlone(node: Node | undefined, inHeader: boolean): boolean {
  if (!node || !isElement(node)) return false;
  return isBlock(node.name) || node.name === 'header' || (inHeader && HEADER_FIELDS.has(node.name));
}

interface Setting {
  inHeader: boolean;
  /** Whether white space shows as it is written. */
  isExact: boolean;
}

const IN_PROSE: Setting = { inHeader: false, isExact: false };

function attributeValue(name: string, value: string): string {
  if (name === 'topic' || name === 'caption' || name === 'alt') return squash(value);
  if (name === 'src' && value.includes(';base64,')) return value.replace(/[ \t\n]/g, '');
  return name === 'url' || name === 'src' ? value.trim() : value;
}

function attributesOf({ attributes }: Element): Element['attributes'] {
  const names = Object.keys(attributes);
  if (names.length === 0) return attributes;
  const read: Element['attributes'] = {};
  for (const name of names.sort(compareText)) read[name] = attributeValue(name, attributes[name] ?? '');
  return read;
}

function withoutMargin(written: string): string {
  const example = written.replace(/>[ \t]+(?=\n[ \t]*<)/g, '>');
  if (/(^|\n)[^ \t\n]/.test(example)) return example;
  const lines = example.split('\n');
  let margin: string | undefined;
  for (const line of lines.filter((each) => /[^ \t]/.test(each))) {
    margin ??= /^[ \t]*/.exec(line)?.[0] ?? '';
    while (!line.startsWith(margin)) margin = margin.slice(0, -1);
  }
  return lines.map((line) => line.slice(margin?.length)).join('\n');
}

function trimExample(nodes: Node[]): Node[] {
  const first = nodes[0];
  const last = nodes.at(-1);
  if (first?.type === 'text') first.value = first.value.replace(/^[ \t\n]*\n/, '');
  if (last?.type === 'text') last.value = last.value.trimEnd();
  if (first?.type === 'text' && first === last) first.value = withoutMargin(first.value);
  return nodes;
}

const isNamed = (node: Node | undefined, name: string): boolean => node?.type === 'element' && node.name === name;

/** `isLine`: the nodes are all that a block holds, so white space at their ends does not show. */
function collapseSpace(nodes: Node[], isLine: boolean, inHeader: boolean): Node[] {
  const endsLine = (node: Node | undefined): boolean =>
    node ? standsAlone(node, inHeader) || isNamed(node, 'br') : isLine;
  nodes.forEach((node, index) => {
    if (node.type !== 'text') return;
    const next = nodes[index + 1];
    node.value = collapseRuns(node.value);
    if (node.value.startsWith(' ') && (index === 0 ? isLine : endsLine(nodes[index - 1])))
      node.value = node.value.slice(1);
    if (node.value.endsWith(' ') && (endsLine(next) || isNamed(next, 'note'))) node.value = node.value.slice(0, -1);
  });
  return nodes;
}

/** Some siblings with no comments, and with the texts that then stand side by side joined. */
export function withoutComments(nodes: Node[]): Node[] {
  const kept: Node[] = [];
  for (const node of nodes) {
    const last = kept.at(-1);
    if (node.type === 'text' && last?.type === 'text') kept[kept.length - 1] = text(last.value + node.value);
    else if (node.type !== 'comment') kept.push(node);
  }
  return kept;
}

const needsJoining = (node: Node, index: number, all: Node[]): boolean =>
  node.type === 'comment' || (node.type === 'text' && all[index + 1]?.type === 'text');

const copy = (nodes: Node[], setting: Setting): Node[] =>
  (nodes.some(needsJoining) ? withoutComments(nodes) : nodes).map((node) =>
    isElement(node) ? readElement(node, setting) : text(node.value),
  );

const hasContent = (node: Node): boolean => node.type !== 'text' || node.value !== '';
const withoutEmpty = (nodes: Node[]): Node[] => (nodes.every(hasContent) ? nodes : nodes.filter(hasContent));

function readElement(node: Element, outer: Setting): Element {
  const setting = {
    inHeader: outer.inHeader || node.name === 'header',
    isExact: outer.isExact || isVerbatim(node) || keepsSpace(node),
  };
  const children = copy(node.children, setting);
  const isLine = standsAlone(node, setting.inHeader) || node.name === 'note' || node.name === 'xep';
  if (isVerbatim(node)) trimExample(children);
  else if (!setting.isExact) collapseSpace(children, isLine, setting.inHeader);
  return elementWith(node.name, attributesOf(node), withoutEmpty(children));
}

/** The reading of a whole document, from its root element. */
export const readingOf = (root: Element): Element => readElement(root, IN_PROSE);

/** The reading of some siblings, such as one sentence, as if they were a paragraph. */
export const readingOfRun = (nodes: Node[]): Node[] => withoutEmpty(collapseSpace(copy(nodes, IN_PROSE), true, false));

/** Some nodes of a reading as a string. Two readings are equal exactly where these are. */
export const exactText = (nodes: Node[]): string => nodes.map(toXml).join('');
