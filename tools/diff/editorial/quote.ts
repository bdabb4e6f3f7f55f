import { squash } from '../../common/words.js';
import { isSameNode } from '../../document/xml/equal.js';
import type { Element } from '../../document/xml/tree.js';
import type { Cursor } from './cursor.js';
import { isSameToken, type Token } from './tokens.js';

/** How many tokens are quoted on each side of a change, and how many characters of it. */
const CONTEXT = 6;
const LONGEST_QUOTE = 120;
const LONGEST_LINE = 400;

/** The tokens from a place to the end of its line. At a tag that begins a line, that line. */
function restOfLine({ tokens, index }: Cursor): Token[] {
  const ahead = tokens.slice(index, index + LONGEST_LINE);
  const end = ahead.findIndex((token) => token.isEdge && token.kind === 'end');
  return end < 0 ? ahead : ahead.slice(0, end);
}

function startOfLine({ tokens, index }: Cursor): Token[] {
  const behind = tokens.slice(Math.max(0, index - CONTEXT), index);
  return behind.slice(behind.findLastIndex((token) => token.isEdge) + 1);
}

/** A bracket that only opens what is not quoted is left out. */
function quoted(tokens: Token[]): string {
  const text = squash(tokens.map((token) => token.text).join('')).replace(/ [<(]$/, '');
  return `"${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}"`;
}

/** The blocks that a place stands in or begins, from the outermost. */
function blocksAround({ tokens, index }: Cursor): Element[] {
  const open: Element[] = [];
  for (const [place, { kind, text, element, isEdge }] of tokens.slice(0, index + 1).entries()) {
    if (isEdge && kind === 'start' && text.startsWith('<')) open.push(element);
    if (isEdge && kind === 'end' && text.startsWith('</') && place < index) open.pop();
  }
  return open;
}

/** The block around a place that the other version lacks: that version has fewer there, and goes on with a later one. */
function blockOnlyIn(one: Cursor, other: Cursor): Element | undefined {
  const ours = blocksAround(one);
  const theirs = blocksAround(other);
  return ours.find((block, depth) => {
    const counterpart = theirs[depth];
    const siblings = ours[depth - 1]?.children ?? [];
    const theirSiblings = theirs[depth - 1]?.children ?? [];
    if (!counterpart || siblings.length <= theirSiblings.length) return false;
    return siblings.slice(siblings.indexOf(block) + 1).some((later) => isSameNode(later, counterpart));
  });
}

function quoteBlock({ tokens }: Cursor, block: Element): string {
  const start = tokens.findIndex(({ element }) => element === block);
  const end = tokens.findLastIndex(({ element }) => element === block);
  return quoted(tokens.slice(start, end + 1));
}

/** What two versions have at a place where they differ, with a few words around it. */
export function quoteChange(before: Cursor, after: Cursor): string {
  if (before.at()?.kind === 'code' && after.at()?.kind === 'code') return 'an example or a schema changes';
  const gone = blockOnlyIn(before, after);
  if (gone) return `${quoteBlock(before, gone)} is gone`;
  const come = blockOnlyIn(after, before);
  if (come) return `${quoteBlock(after, come)} is new`;

  const older = restOfLine(before);
  const newer = restOfLine(after);
  let sameAtEnd = 0;
  const shorter = Math.min(older.length, newer.length);
  while (sameAtEnd < shorter && isSameToken(older.at(-1 - sameAtEnd), newer.at(-1 - sameAtEnd))) sameAtEnd++;
  const lead = startOfLine(before);
  const excerpt = (line: Token[]): Token[] => [...lead, ...line.slice(0, line.length - sameAtEnd + CONTEXT)];
  if (excerpt(older).length === 0) return newer.length > 0 ? `${quoted(excerpt(newer))} is new` : 'the markup changes';
  if (excerpt(newer).length === 0) return `${quoted(excerpt(older))} is gone`;
  return `${quoted(excerpt(older))} becomes ${quoted(excerpt(newer))}`;
}
