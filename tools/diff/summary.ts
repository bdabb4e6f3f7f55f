// The prose and the header of an account, each difference in a clause that quotes words and never markup.
import { squash } from '../common/words.js';
import type { Block } from '../document/reading/block.js';
import type { Both } from './align/pairs.js';
import { hasSameLine, type Difference } from './differences.js';
import { labelOf } from './lines.js';
import { wordPieces } from './pieces.js';
import { forReading, wordsAlone, type Writer } from './wording.js';

/** A difference in the prose or in the header. */
export interface TextChange {
  /** The section's number and topic, or the header's field. */
  where: string;
  /** What has changed, in words. */
  text: string;
}

/** How many characters are quoted on each side of a change, and how many in all. */
const CONTEXT = 30;
const LONGEST_QUOTE = 140;

const NOUNS = new Map(
  Object.entries({
    ul: 'list',
    ol: 'numbered list',
    dl: 'list of terms',
    li: 'item',
    tr: 'row',
    td: 'cell',
    th: 'cell',
  }),
);

const nounOf = ({ line: { name } }: Block): string =>
  NOUNS.get(name) ?? (/^(table|example)$/.test(name) ? name : name === 'code' ? 'listing' : 'text');

/** A space that is not the usual one would not be seen in a quotation. */
const visible = (words: string): string =>
  words.replace(/[^\S \n]|\p{Cf}/gu, (sign) => `[U+${sign.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}]`);

export const quote = (words: string): string =>
  `"${visible(words.length > LONGEST_QUOTE ? `${words.slice(0, LONGEST_QUOTE)}…` : words)}"`;

/** `"a b" becomes "a c"`, with a few words around what differs. */
function quoteChange({ before, after }: Both<string>): string {
  const pieces = wordPieces(before, after);
  const head = pieces[0]?.mark ? '' : (pieces[0]?.text ?? '');
  const tail = pieces.length === 1 || pieces.at(-1)?.mark ? '' : (pieces.at(-1)?.text ?? '');
  const lead = head.length > CONTEXT ? `…${head.slice(-CONTEXT).replace(/^\S* /, '')}` : head;
  const trail = tail.length > CONTEXT ? `${tail.slice(0, CONTEXT).replace(/ \S*$/, '')}…` : tail;
  const around = (words: string): string => quote(lead + words.slice(head.length, words.length - tail.length) + trail);
  return `${around(before)} becomes ${around(after)}`;
}

/** The same for two readings. Where only their markup differs, that is said, and their words are quoted. */
export function quoteRewording(sides: Both<Writer>): string {
  const texts = wordsAlone(sides);
  return texts.before === texts.after
    ? `the markup or the spacing of ${quote(texts.after)} changes`
    : quoteChange(texts);
}

const lineWriter =
  ({ line }: Block): Writer =>
  (spell) =>
    [line.attributes['caption'], spell(line.children)].filter(Boolean).join(' ');

/** Those of a block and of the blocks in it, as far as they are quoted. */
function firstWords(block: Block): string {
  let words = forReading({ after: lineWriter(block) }).after;
  for (const part of block.parts) if (words.length < LONGEST_QUOTE) words += ` ${firstWords(part)}`;
  return squash(words);
}

/** What a difference is, in a clause. */
function describe({ before, after, part }: Difference): string {
  if (!before && !after) return `the section is ${part.change === 'added' ? 'new' : part.change}`;
  if (!before || !after) {
    const block = (after ?? before) as Block;
    const noun = nounOf(block) === 'text' ? '' : `the ${nounOf(block)} `;
    return `${noun}${quote(firstWords(block))} is ${after ? 'new' : 'removed'}`;
  }
  const sides = { before: lineWriter(before), after: lineWriter(after) };
  if (hasSameLine({ before, after })) return `the layout of the ${nounOf(after)} ${quote(firstWords(after))} changes`;
  const texts = forReading(sides);
  if (texts.before !== texts.after) return quoteRewording(sides);
  if (nounOf(before) !== nounOf(after)) return `a ${nounOf(before)} becomes a ${nounOf(after)}`;
  return `the form of the ${nounOf(after)} ${quote(firstWords(after))} changes`;
}

/** The field of the header that a difference lies in, such as `status`. */
export function fieldOf(difference: Difference): string {
  const outermost = difference.around[0] ?? difference;
  return (outermost.after ?? outermost.before)?.line.name ?? '';
}

/** Where a difference lies, for a reader. */
function placeOf(difference: Difference): string {
  const { kind, heading } = difference.part;
  const field = kind === 'header' ? labelOf(fieldOf(difference)).replace(/:$/, '') : '';
  return field || heading;
}

export const textChange = (difference: Difference): TextChange => ({
  where: placeOf(difference),
  text: describe(difference),
});
