import { slug } from 'github-slugger';
import { SymbolKind, type DocumentSymbol } from 'vscode-languageserver-types';
import { attributeRange, findLandmarks } from '../document/xml/landmarks.js';
import { unmark } from '../markdown/marks.js';
import { attributeTextOf, withBraces } from '../markdown/read/blocks.js';
import { Complaints } from '../markdown/read/complaints.js';
import { ParsedMarkdown } from '../markdown/read/context.js';
import { readFrontMatter } from '../markdown/read/front-matter.js';
import type { OpenXep } from './workspace.js';

export interface Heading {
  level: number;
  topic: string;
  anchor: string;
  start: number;
  end: number;
}

function inXml(text: string): Heading[] {
  return findLandmarks(text).flatMap(({ kind, start, end }) => {
    const level = kind === 'tag' && /^<section(\d)/.exec(text.slice(start, start + 9))?.[1];
    if (!level) return [];
    const [topic = '', anchor] = ['topic', 'anchor']
      .map((name) => attributeRange(text, start, name))
      .map((range) => range && text.slice(range.start, range.end));
    return { level: Number(level), topic, anchor: anchor ?? slug(topic), start, end };
  });
}

function inMarkdown(text: string): Heading[] {
  const file = { entities: () => undefined, complaints: new Complaints(), isExact: true };
  const { body } = readFrontMatter(text, file.complaints);
  const parsed = new ParsedMarkdown(text.slice(body), body, file);
  return parsed.nodes.flatMap((node) => {
    if (node.type !== 'heading') return [];
    const [content, { values }] = withBraces(parsed, node);
    const topic = unmark(attributeTextOf(parsed, content));
    return { level: node.depth, topic, anchor: values['id'] ?? slug(topic), ...parsed.place(node) };
  });
}

/** A document's sections. It needs no well-formed text, since one that is being typed seldom is. */
export const headingsOf = ({ text, isMarkdown }: Pick<OpenXep, 'text' | 'isMarkdown'>): Heading[] =>
  (isMarkdown ? inMarkdown : inXml)(text);

export function outlineOf(open: OpenXep): DocumentSymbol[] {
  const top: DocumentSymbol[] = [];
  const above: { level: number; symbol: DocumentSymbol }[] = [];
  for (const { level, topic, anchor, start, end } of headingsOf(open)) {
    while ((above.at(-1)?.level ?? 0) >= level && above.length > 0)
      Object.assign(above.pop()?.symbol.range ?? {}, { end: open.range(start).start });
    const symbol = {
      name: topic.trim() || '(no topic)',
      detail: `#${anchor}`,
      kind: SymbolKind.Namespace,
      range: open.range(start, open.text.length),
      selectionRange: open.range(start, end),
      children: [],
    };
    (above.at(-1)?.symbol.children ?? top).push(symbol);
    above.push({ level, symbol });
  }
  return top;
}
