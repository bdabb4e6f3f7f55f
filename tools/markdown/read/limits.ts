// What the parser would take too long over is refused before it starts.
import { LimitError, MAX_DEPTH } from '../../document/xml/read-tree.js';

/** Some of the parser's work grows with the square of these, within one paragraph. */
const MOST_SIGNS = 5000;
const TOO_DEEP = new RegExp(
  `^[ \\t]*(?:(?:>|[-+*:] |\\d{1,9}[.)] )[ \\t]{0,3}){${MAX_DEPTH}}|^ {${MAX_DEPTH * 4},}[-+*\\d]`,
  'm',
);

/** The fence that a line leaves open, given the one that was open before it. */
export function fenceAfter(line: string, open: string | undefined): string | undefined {
  const [, fence, info = ''] = /^[\s>]*(`{3,}(?=[^`]*$)|~{3,})(.*)/.exec(line) ?? [];
  if (!open) return fence;
  return fence?.startsWith(open) && !info.trim() ? undefined : open;
}

/** Each row of a table and each item of a list is a paragraph of its own, and a fence is none. */
export function checkLimits(text: string, shift: number): void {
  const deep = TOO_DEEP.exec(text);
  if (deep) throw new LimitError(`lists or quotations nest deeper than the limit of ${MAX_DEPTH}`, shift + deep.index);
  let fence: string | undefined;
  let block: 'none' | 'paragraph' | 'list' | 'table' = 'none';
  let paragraph = { start: 0, signs: 0 };
  for (const { 0: line, index } of text.matchAll(/[^\n]*\n?/g)) {
    const wasInFence = !!fence;
    fence = fenceAfter(line, fence);
    if (wasInFence || fence || !line.trim()) {
      block = 'none';
      continue;
    }
    // Only the number 1 begins a list in the middle of a paragraph.
    const isItem: boolean =
      /^\s*(?:[-+*]|1[.)])\s+\S/.test(line) || (block !== 'paragraph' && /^\s*\d+[.)]\s/.test(line));
    if (isItem || block === 'none' || block === 'table') paragraph = { start: index, signs: 0 };
    if (isItem) block = 'list';
    else if (block === 'none') block = 'paragraph';
    else if (/^[\s|:-]+$/.test(line) && line.includes('|') && line.includes('-')) block = 'table';
    paragraph.signs += line.match(/[[\]*_<~`]/g)?.length ?? 0;
    if (paragraph.signs > MOST_SIGNS)
      throw new LimitError(
        `the paragraph that begins here has more than the limit of ${MOST_SIGNS} brackets and signs of emphasis`,
        shift + paragraph.start,
      );
  }
}
