import type { Code, Heading, Nodes, Paragraph, PhrasingContent, RootContent, Table } from 'mdast';
import type { DefListNode } from 'mdast-util-definition-list';
import { findLandmarks } from '../../document/xml/landmarks.js';
import { descendants, element, isElement, textOf, type Element, type Node } from '../../document/xml/tree.js';
import { readBraces, TRAILING_BRACES, type Braces } from '../attributes.js';
import { unfence } from '../fences.js';
import { markAll, unmark } from '../marks.js';
import { mayHold } from '../models.js';
import type { ParsedMarkdown } from './context.js';
import { conform, isBlockEntities, readInline } from './inline.js';

const RAW_OPENING = /^<(?:(p|div|ul|ol|dl|table|example|code|cve|section\d)(?:\s[^<>]*[^/<>])?\s*>)/;
const CAPTION = /^Table: */;

/** The content of a heading or a paragraph, and the braces at its end. */
export function withBraces(parsed: ParsedMarkdown, node: Heading | Paragraph): [Node[], Braces] {
  const last = node.children.at(-1);
  const written = last?.type === 'text' ? TRAILING_BRACES.exec(parsed.written(last))?.[0] : undefined;
  if (last?.type !== 'text' || !written) return [readInline(parsed, node.children), readBraces('')];
  const rest = { ...last, value: last.value.slice(0, last.value.lastIndexOf('{')).trimEnd() };
  return [readInline(parsed, [...node.children.slice(0, -1), rest]), readBraces(written)];
}

/** Text alone, for an attribute. */
export const attributeTextOf = (nodes: Node[]): string =>
  textOf(element('', {}, conform('title', nodes)))
    .replace(/[ \t\n]+/g, ' ')
    .trim();

function paragraph(parsed: ParsedMarkdown, node: Paragraph, isBare: boolean): Node[] {
  const [content, { classes, values }] = withBraces(parsed, node);
  const attributes = { class: classes.filter((name) => name !== 'p').join(' '), ...values };
  const needsOwn = content.some(
    (each) => isElement(each) && descendants(each).some(({ name }) => name === 'img' || name === 'br'),
  );
  const isMarked = classes.length + Object.keys(values).length > 0;
  if (!isMarked && ((isBare && !needsOwn) || isBlockEntities(parsed, content))) return content;
  return [parsed.element('p', attributes, content, node)];
}

function code(parsed: ParsedMarkdown, node: Code): Node {
  const info = /^(?:`{3,}|~{3,})(.*)/.exec(parsed.written(node))?.[1] ?? '';
  if (/^\s*\{=\w+\}/.test(info)) return parsed.raw(node.value, node);
  const { classes, values } = readBraces(info);
  const content = unfence(unmark(node.value).replace(/\r\n?/g, '\n'), values['tight']);
  const text = parsed.textOf(classes.includes('entities') ? markAll(content) : content, node);
  if (text.place) text.place.start += info.length;
  return parsed.element(classes.includes('example') ? 'example' : 'code', { caption: values['caption'] }, [text], node);
}

/** An empty first row means that the table has no heading. */
function table(parsed: ParsedMarkdown, node: Table, caption: Paragraph | undefined): Element {
  const rows = node.children.flatMap((row, line) => {
    if (line === 0 && row.children.every(({ children }) => children.length === 0)) return [];
    const name = line === 0 ? 'th' : 'td';
    const cells = row.children.map((cell, column) =>
      parsed.element(
        name,
        { align: line > 0 && (node.align?.[column] ?? false) },
        conform(name, readInline(parsed, cell.children)),
        cell,
      ),
    );
    return parsed.element('tr', {}, cells, row);
  });
  return parsed.element(
    'table',
    { caption: caption && attributeTextOf(readInline(parsed, caption.children)).replace(CAPTION, '') },
    rows,
    node,
  );
}

/** A term with several descriptions is given once for each. */
function definitions(parsed: ParsedMarkdown, node: DefListNode): Element {
  const items: Element[] = [];
  let terms: Node[] = [];
  for (const [index, each] of node.children.entries()) {
    if (each.type === 'defListTerm') {
      const earlier = node.children[index - 1]?.type === 'defListTerm' ? [...terms, parsed.textOf(', ', each)] : [];
      terms = [...earlier, ...conform('dt', readInline(parsed, each.children as PhrasingContent[]))];
    } else {
      const content = readBlocks(parsed, each.children, 'dd', !each.spread);
      items.push(
        parsed.element(
          'di',
          {},
          [parsed.element('dt', {}, terms, each), parsed.element('dd', {}, content, each)],
          each,
        ),
      );
    }
  }
  return parsed.element('dl', {}, items, node);
}

/** Where the XEP element ends that a block begins with, as an offset in the parsed. It may run on over blank lines. */
function endOfRaw(parsed: ParsedMarkdown, node: Nodes): number | undefined {
  const start = node.position?.start.offset ?? 0;
  const name = /^(html|paragraph)$/.test(node.type) ? RAW_OPENING.exec(parsed.written(node))?.[1] : undefined;
  if (!name || !parsed.text.includes(`</${name}>`, start)) return undefined;
  const rest = parsed.text.slice(start);
  let depth = 0;
  for (const mark of findLandmarks(rest)) {
    const [, closes, tag] = /^<(\/?)([\w]+)/.exec(rest.slice(mark.start, mark.start + 12)) ?? [];
    if (tag !== name || rest[mark.end - 2] === '/' || (depth += closes ? -1 : 1) > 0) continue;
    // `<code>x</code> is…` is a sentence.
    return /^[ \t]*[^\s<]/.test(rest.slice(mark.end, mark.end + 80)) ? undefined : start + mark.end;
  }
  return undefined;
}

function block(parsed: ParsedMarkdown, node: RootContent, parent: string, isBare: boolean): Node[] {
  switch (node.type) {
    case 'paragraph':
      return paragraph(parsed, node, isBare);
    case 'heading':
      return [
        parsed.element(
          'p',
          {},
          [parsed.element('strong', {}, conform('strong', withBraces(parsed, node)[0]), node)],
          node,
        ),
      ];
    case 'code':
      return [code(parsed, node)];
    case 'rawXml':
      return [parsed.raw(node.value, node)];
    case 'defList':
      return [definitions(parsed, node)];
    case 'list': {
      const items = node.children.map((item) => {
        const content = readBlocks(parsed, item.children, 'li', !node.spread);
        const [first] = content;
        if (typeof item.checked === 'boolean')
          (first && isElement(first) && first.name === 'p' ? first.children : content).unshift(
            parsed.textOf(item.checked ? '☑ ' : '☐ ', item),
          );
        return parsed.element('li', {}, content, item);
      });
      const isOrdered = node.ordered && mayHold(parent, 'ol');
      return [
        parsed.element(
          isOrdered ? 'ol' : 'ul',
          { start: isOrdered && node.start !== 1 ? (node.start ?? false) : false },
          items,
          node,
        ),
      ];
    }
    case 'blockquote': {
      const content = readBlocks(parsed, node.children, 'div');
      return mayHold(parent, 'div') ? [parsed.element('div', { class: 'indent' }, content, node)] : content;
    }
    case 'html': {
      const [, kept, rest = ''] = /^\s*(<!--[^]*?-->|<\?[^]*?\?>)([^]*)$/.exec(node.value) ?? [];
      if (kept && !rest.replace(/<!--[^]*?-->/g, '').trim()) return [parsed.raw(node.value, node)];
      return readBlocks(parsed, parsed.asProse(node), parent, isBare);
    }
    default:
      return [];
  }
}

/** In a tight item, text stands bare unless it follows other text. */
export function readBlocks(parsed: ParsedMarkdown, nodes: RootContent[], parent: string, isTight = false): Node[] {
  const made: Node[] = [];
  const isCaption = (at: number): boolean => nodes[at]?.type === 'paragraph' && CAPTION.test(parsed.written(nodes[at]));
  const captions = new Map<number, number>();
  for (const [at, { type }] of nodes.entries()) {
    const near =
      type === 'table' ? [at + 1, at - 1].find((each) => isCaption(each) && captions.get(at - 2) !== each) : undefined;
    if (near !== undefined) captions.set(at, near);
  }
  const taken = new Set(captions.values());
  for (const [at, node] of nodes.entries()) {
    if (taken.has(at)) continue;
    const content =
      node.type === 'table'
        ? [table(parsed, node, nodes[captions.get(at) ?? -1] as Paragraph | undefined)]
        : block(parsed, node, parent, isTight && nodes[at - 1]?.type !== 'paragraph');
    for (const each of content) made.push(each);
  }
  return made;
}

/** Makes one raw block of each XEP element that stands among some blocks as plain tags. */
export function gatherRaw(parsed: ParsedMarkdown, nodes: RootContent[]): RootContent[] {
  let done = 0;
  return nodes.flatMap((node): RootContent[] => {
    const { start, end: own } = node.position ?? {};
    if (!start || !own || (own.offset ?? 0) <= done) return [];
    const offset = Math.max(start.offset ?? 0, done);
    const end = offset === start.offset ? endOfRaw(parsed, node) : undefined;
    if (end === undefined && offset === start.offset) return [node];
    done = end ?? own.offset ?? 0;
    const part = (from: number, to: number): { value: string; position: Nodes['position'] } => ({
      value: parsed.text.slice(from, to),
      position: { start: { ...start, offset: from }, end: { ...own, offset: to } },
    });
    // What follows the closing tag in the same block of HTML is read afresh.
    const after = (from: number): RootContent[] =>
      gatherRaw(parsed, parsed.asProse({ type: 'html', ...part(from, own.offset ?? 0) }));
    if (end === undefined) return after(offset);
    return [{ type: 'rawXml', ...part(offset, end) }, ...((own.offset ?? 0) > end ? after(end) : [])];
  });
}
