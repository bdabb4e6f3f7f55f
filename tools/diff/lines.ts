// Aligned blocks as lines of text, with their differences marked.
import { BARE, type Block } from '../document/reading/block.js';
import { exactText } from '../document/reading/layout.js';
import { attributeText, markedText } from '../document/reading/text.js';
import { alignBlocks, type AlignedBlock } from './align/blocks.js';
import type { Both, Pair } from './align/pairs.js';
import { hasSameCode, hasSameLine } from './differences.js';
import { linePieces, wordPieces, type Piece } from './pieces.js';
import type { Wording, Writer } from './wording.js';

/** A paragraph, an item, a row, a caption or a header field on one line; or an example, line for line. */
export interface BlockChange {
  change: 'added' | 'removed' | 'changed';
  kind: 'text' | 'code';
  /** For `code`, each piece is a line. */
  pieces: Piece[];
}

/** What begins the line of an element. Any other element's line begins with its name. */
const LABELS = new Map(
  Object.entries({
    ...{ p: '', li: '•', ul: 'List:', ol: 'Numbered list:', dl: 'Definitions:', di: '•', dt: 'Term:', dd: 'Meaning:' },
    ...{ tr: 'Row:', td: 'Cell:', th: 'Heading cell:', blockquote: 'Quotation:', div: 'Group:', cve: 'CVE:' },
    ...{ lastcall: 'Last Call:', sig: 'SIG:', supersededby: 'Superseded by:', shortname: 'Short name:' },
    ...{ schemaloc: 'Schema:', councilnote: 'Council note:', [BARE]: '' },
  }),
);

/** Elements that take one line together with their parts, where none of those holds a block. */
const ON_ONE_LINE = /^(tr|author|dependencies|supersedes|supersededby|tags|schemaloc)$/;

/** Fields that need no label, because the line's own says what they are. */
const UNLABELLED = /^(td|spec|tag)$/;

export const labelOf = (name: string): string => LABELS.get(name) ?? `${name.charAt(0).toUpperCase()}${name.slice(1)}:`;

function lineWriter({ line }: Block, depth: number): Writer {
  const attributes = line.name === BARE ? '' : attributeText(line, 'caption').trim();
  const label = [labelOf(line.name), attributes && `(${attributes})`, line.attributes['caption']];
  return (spell) =>
    '  '.repeat(depth) + ([...label, spell(line.children)].filter(Boolean).join(' ') || '(an empty paragraph)');
}

function fieldWriter({ line }: Block): Writer {
  const attributes = attributeText(line);
  const label = UNLABELLED.test(line.name) && !attributes ? '' : `${line.name}${attributes}: `;
  return (spell) => label + spell(line.children);
}

const changeOf = ({ before, after }: Pair<Block>): BlockChange['change'] =>
  before && after ? 'changed' : after ? 'added' : 'removed';

/** The texts of a pair, with what differs marked. */
export function piecesOf(sides: Pair<Writer>, wording: Wording): Piece[] {
  const { before, after } = wording(sides);
  if (sides.before && sides.after) return wordPieces(before, after);
  return [sides.after ? { text: after, mark: 'added' } : { text: before, mark: 'removed' }];
}

const writersOf = ({ before, after }: Pair<Block>, writerOf: (block: Block) => Writer): Pair<Writer> => ({
  before: before && writerOf(before),
  after: after && writerOf(after),
});

function codePieces({ before, after }: Pair<Block>): Piece[] {
  const texts = { before: markedText(before?.code ?? []), after: markedText(after?.code ?? []) };
  if (!before || !after) {
    const mark = after ? 'added' : 'removed';
    return (texts.before + texts.after).split('\n').map((text) => ({ text, mark }));
  }
  if (texts.before !== texts.after) return linePieces(texts.before, texts.after);
  return linePieces(exactText(before.code ?? []), exactText(after.code ?? []));
}

/** Neighbours with the same mark as one piece. */
function joined(pieces: Piece[]): Piece[] {
  const all: Piece[] = [];
  for (const piece of pieces) {
    const last = all.at(-1);
    if (last && last.mark === piece.mark) last.text += piece.text;
    else all.push({ ...piece });
  }
  return all;
}

/** A row or the like. Each field is marked by itself, so a new column is marked as one. */
function fieldPieces(block: AlignedBlock, fields: AlignedBlock[], depth: number, wording: Wording): Piece[] {
  const label = piecesOf(
    writersOf(block, (side) => lineWriter(side, depth)),
    wording,
  );
  const cells = fields.filter(({ before, after }) => before ?? after);
  const rest = cells.flatMap((field, place): Piece[] => {
    const pieces = piecesOf(writersOf(field, fieldWriter), wording);
    const mark = field.before && field.after ? undefined : pieces[0]?.mark;
    return [{ text: place === 0 ? ' ' : ' | ', mark }, ...pieces];
  });
  return joined([...label, ...rest]);
}

const hasOnlyFields = (block: Block | undefined): boolean =>
  !block || (ON_ONE_LINE.test(block.line.name) && block.parts.every(({ parts, code }) => parts.length === 0 && !code));

/** The blocks in an aligned one. Those of a block that only one side has are all that side's. */
function partsOf({ before, after, parts }: AlignedBlock): AlignedBlock[] {
  return parts.length > 0 ? parts : alignBlocks({ before: before?.parts ?? [], after: after?.parts ?? [] });
}

/** A line for each block that differs, indented by its depth. */
export function linesOf(blocks: AlignedBlock[], wording: Wording, depth = 0): BlockChange[] {
  return blocks.flatMap((block): BlockChange[] => {
    if (block.isSame) return [];
    const { before, after } = block;
    const change = changeOf(block);
    const both: Both<Block> | undefined = before && after && { before, after };
    const parts = partsOf(block);
    if (hasOnlyFields(before) && hasOnlyFields(after))
      return [{ change, kind: 'text', pieces: fieldPieces(block, parts, depth, wording) }];

    const lines: BlockChange[] = [];
    if (!both || !hasSameLine(both))
      lines.push({
        change,
        kind: 'text',
        pieces: piecesOf(
          writersOf(block, (side) => lineWriter(side, depth)),
          wording,
        ),
      });
    if ((after ?? before)?.code && (!both || !hasSameCode(both)))
      lines.push({ change, kind: 'code', pieces: codePieces(block) });
    return lines.concat(linesOf(parts, wording, depth + 1));
  });
}
