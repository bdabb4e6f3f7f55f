import { blockAsXml, isSameBlock, shownText, type Block } from '../document/reading/block.js';
import { inOrderOfBoth, pairUp } from './pair-up.js';
import { linePieces, wordPieces, type Piece } from './pieces.js';
import { stretchesOf } from './stretches.js';

/** A block that differs, with its older and its newer text. One that only one version has is empty in the other. */
export interface BlockTexts {
  change: 'added' | 'removed' | 'changed';
  kind: Block['kind'];
  before: string;
  after: string;
}

/** The same, with the words or lines that differ marked. */
export interface BlockChange extends Pick<BlockTexts, 'change' | 'kind'> {
  /** For `code`, each piece is a line. */
  pieces: Piece[];
}

export function inPieces({ change, kind, before, after }: BlockTexts): BlockChange {
  if (change === 'changed') return { change, kind, pieces: (kind === 'code' ? linePieces : wordPieces)(before, after) };
  const whole = change === 'added' ? after : before;
  const lines = kind === 'code' ? whole.split('\n') : [whole];
  return { change, kind, pieces: lines.map((text) => ({ text, mark: change })) };
}

/** A block with what a diff shows of it. */
interface Shown {
  block: Block;
  text: string;
}

const show = (block: Block): Shown => ({ block, text: shownText(block) });

function onlyIn({ block, text }: Shown, change: 'added' | 'removed'): BlockTexts {
  return { change, kind: block.kind, before: change === 'removed' ? text : '', after: change === 'added' ? text : '' };
}

export const wholeBlock = (block: Block, change: 'added' | 'removed'): BlockTexts => onlyIn(show(block), change);

/** Two blocks can read alike and still differ, as an asterisk does from emphasis. Their XML is then compared. */
function changedBlock(before: Shown, after: Shown): BlockTexts {
  const textOf = ({ block, text }: Shown): string => (before.text === after.text ? blockAsXml(block) : text);
  return { change: 'changed', kind: after.block.kind, before: textOf(before), after: textOf(after) };
}

/** The older self of each newer block. Blocks of a kind are partners if they are alike, or alone on both sides. */
function partnersOf(gone: Shown[], come: Shown[]): Map<Shown, Shown> {
  const partners = new Map<Shown, Shown>();
  for (const kind of ['text', 'code']) {
    const older = gone.filter(({ block }) => block.kind === kind);
    const newer = come.filter(({ block }) => block.kind === kind);
    if (older[0] && newer[0] && older.length + newer.length === 2) partners.set(newer[0], older[0]);
    else for (const [block, partner] of pairUp(older, newer, ({ text }) => text)) partners.set(block, partner);
  }
  return partners;
}

/** What replaced a stretch of blocks. */
function replacement(gone: Shown[], come: Shown[]): BlockTexts[] {
  return inOrderOfBoth(gone, come, partnersOf(gone, come)).flatMap(({ before, after }): BlockTexts | [] => {
    if (before && after) return isSameBlock(before.block, after.block) ? [] : changedBlock(before, after);
    return before ? onlyIn(before, 'removed') : onlyIn(after as Shown, 'added');
  });
}

export function compareBlocks(before: Block[], after: Block[]): BlockTexts[] {
  // Most sections have not changed, and need no search.
  if (before.length === after.length && before.every((block, at) => isSameBlock(block, after[at] as Block))) return [];
  return stretchesOf(before, after, isSameBlock).flatMap((stretch) =>
    stretch.isEqual ? [] : replacement(stretch.before.map(show), stretch.after.map(show)),
  );
}
