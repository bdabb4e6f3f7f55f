import { memoizeWeakly } from '../../common/memo.js';
import { BARE, keyOfBlock, type Block } from '../../document/reading/block.js';
import { isReference } from '../../document/reading/citations.js';
import { versionKey } from '../../document/version.js';
import { textOf } from '../../document/xml/tree.js';
import { alignGrids, type Span } from './grid.js';
import { align, type Both, type Pair, type Traits } from './pairs.js';

/** A block with its older self, or a block that only one state has. */
export interface AlignedBlock extends Pair<Block> {
  isSame: boolean;
  /** The blocks in two that differ. The rows of a grid always have theirs. */
  parts: AlignedBlock[];
  /** Whether it is a table whose parts are the rows of a grid. */
  isGrid?: boolean;
  /** For a cell of a grid. */
  span?: Span;
}

const keyOf = memoizeWeakly(keyOfBlock);

/** All the words of a block. */
export function wordsOfBlock({ line, code = [], parts }: Block): string {
  const { caption = '' } = line.attributes;
  return [caption, textOf(line), ...code.map((node) => textOf(node)), ...parts.map(wordsOfBlock)].join(' ');
}

function kindOf({ line: { name, children }, source, code, parts }: Block): string {
  if (code) return 'code';
  if (name === BARE && !source) return isReference(children[0]) ? `reference ${textOf(children[0])}` : 'fact';
  if (name === 'revision') return `revision ${versionKey(textOf(parts[0]?.line))}`;
  return name.replace(/^[ou]l$/, 'list').replace(/^t[dh]$/, 'cell');
}

const TRAITS: Traits<Block> = { keyOf, kindOf, textOf: wordsOfBlock };

/** Two blocks that are each other's older and newer self, with all that is in them aligned. */
export function alignPair({ before, after }: Pair<Block>): AlignedBlock {
  if (!before || !after) return { before, after, isSame: !before && !after, parts: [] };
  if (keyOf(before) === keyOf(after)) return { before, after, isSame: true, parts: [] };
  const grid = after.line.name === 'table' ? alignGrids({ before, after }) : undefined;
  if (!grid) return { before, after, isSame: false, parts: alignBlocks({ before: before.parts, after: after.parts }) };
  const rows = grid.map(({ cells, ...row }) => ({
    ...row,
    isSame: !!row.before && !!row.after && keyOf(row.before) === keyOf(row.after),
    parts: cells.map((cell) => ({ ...alignPair(cell), span: cell.span })),
  }));
  return { before, after, isSame: false, parts: rows, isGrid: true };
}

export const alignBlocks = (blocks: Both<Block[]>): AlignedBlock[] => align(blocks, TRAITS).map(alignPair);
