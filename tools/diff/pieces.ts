import { stretchesOf } from '../common/stretches.js';

/** A stretch of text, and whether it is only in the newer or only in the older version. */
export interface Piece {
  text: string;
  mark?: 'added' | 'removed';
}

const CONTEXT_LINES = 2;

const tokens = (text: string): string[] => text.match(/[\p{L}\p{N}\p{M}_]+|[^]/gu) ?? [];

/** Word by word. Changes with only a space or a sign between them are joined, so that a rewritten phrase reads as one. */
export function wordPieces(before: string, after: string): Piece[] {
  const stretches = stretchesOf(tokens(before), tokens(after));
  const pieces: Piece[] = [];
  let removed = '';
  let added = '';
  const endChange = (): void => {
    if (removed) pieces.push({ text: removed, mark: 'removed' });
    if (added) pieces.push({ text: added, mark: 'added' });
    removed = '';
    added = '';
  };
  for (const [index, stretch] of stretches.entries()) {
    const text = stretch.after.join('');
    const isAtEdge = index === 0 || index === stretches.length - 1;
    if (stretch.isEqual && (isAtEdge || /[\p{L}\p{N}]/u.test(text))) {
      endChange();
      pieces.push({ text });
    } else {
      removed += stretch.before.join('');
      added += text;
    }
  }
  endChange();
  return pieces;
}

/** Line by line, a piece for each line. Long stretches that did not change become `…`. */
export function linePieces(before: string, after: string): Piece[] {
  const stretches = stretchesOf(before.split('\n'), after.split('\n'));
  const marked = (lines: string[], mark?: Piece['mark']): Piece[] => lines.map((text) => ({ text, mark }));
  return stretches.flatMap(({ isEqual, before: removed, after: lines }, index) => {
    if (!isEqual) return [...marked(removed, 'removed'), ...marked(lines, 'added')];
    const head = index === 0 ? 0 : CONTEXT_LINES;
    const tail = index === stretches.length - 1 ? 0 : CONTEXT_LINES;
    if (lines.length <= head + tail + 1) return marked(lines);
    return marked([...lines.slice(0, head), '…', ...lines.slice(lines.length - tail)]);
  });
}
