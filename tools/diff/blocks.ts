import type { Block } from '../document/reading/outline.js';
import { align, linePieces, pairUp, wordPieces, type Piece } from './pieces.js';

export interface BlockChange {
  change: 'added' | 'removed' | 'changed';
  /** For `code`, each piece is a line. */
  kind: Block['kind'];
  pieces: Piece[];
}

export function wholeBlock({ kind, text }: Block, mark: 'added' | 'removed'): BlockChange {
  const lines = kind === 'code' ? text.split('\n') : [text];
  return { change: mark, kind, pieces: lines.map((line) => ({ text: line, mark })) };
}

/** Two blocks can read alike and still differ, as an asterisk does from emphasis. Their XML is then compared. */
function changedBlock(before: Block, after: Block): BlockChange {
  const form = before.text === after.text ? 'exact' : 'text';
  const compare = after.kind === 'code' ? linePieces : wordPieces;
  return { change: 'changed', kind: after.kind, pieces: compare(before[form], after[form]) };
}

/** What replaced a stretch of blocks. Blocks of a kind that are alike, or alone on both sides, are one changed block. */
function replacement(gone: Block[], come: Block[]): BlockChange[] {
  const partners = new Map<Block, Block>();
  for (const kind of ['text', 'code']) {
    const older = gone.filter((block) => block.kind === kind);
    const newer = come.filter((block) => block.kind === kind);
    if (older[0] && newer[0] && older.length + newer.length === 2) partners.set(newer[0], older[0]);
    else for (const [block, partner] of pairUp(older, newer, ({ text }) => text)) partners.set(block, partner);
  }
  // Two blocks that have changed places are shown as removed and added, or the new order would not show.
  const places = new Map(gone.map((block, index) => [block, index]));
  const changes: BlockChange[] = [];
  let done = 0;
  const removeUpTo = (end: number): void => {
    while (done < end) changes.push(wholeBlock(gone[done++] as Block, 'removed'));
  };
  let added: BlockChange[] = [];
  for (const block of come) {
    const partner = partners.get(block);
    const place = partner && places.get(partner);
    if (!partner || place === undefined || place < done) {
      added.push(wholeBlock(block, 'added'));
      continue;
    }
    removeUpTo(place);
    for (const each of added) changes.push(each);
    if (partner.exact !== block.exact) changes.push(changedBlock(partner, block));
    added = [];
    done++;
  }
  removeUpTo(gone.length);
  return changes.concat(added);
}

export function compareBlocks(before: Block[], after: Block[]): BlockChange[] {
  const keys = (blocks: Block[]): string[] => blocks.map(({ kind, exact }) => kind + exact);
  const stretches: BlockChange[][] = [];
  const start = { before: 0, after: 0 };
  const end = { before: 0, after: 0 };
  const endStretch = (): void => {
    stretches.push(replacement(before.slice(start.before, end.before), after.slice(start.after, end.after)));
  };
  for (const { items, mark } of align(keys(before), keys(after))) {
    if (!mark) endStretch();
    if (mark !== 'added') end.before += items.length;
    if (mark !== 'removed') end.after += items.length;
    if (!mark) Object.assign(start, end);
  }
  endStretch();
  return stretches.flat();
}
