// A changed block or requirement, as a terminal shows it.

import type { BlockChange } from '../../diff/lines.js';
import type { Piece } from '../../diff/pieces.js';
import type { WireChange } from '../../diff/wire/wire.js';
import { oneLine, paint, printable, hasColor } from './terminal.js';

const SIGNS = { added: '+', removed: '-', changed: '~', reworded: '~' };

function colored(text: string, mark: Piece['mark']): string {
  return mark ? paint(mark === 'added' ? 'green' : 'red', printable(text)) : printable(text);
}

/** Without colour, words are marked as `git diff --word-diff` marks them. */
export function formatBlock({
  change,
  kind,
  pieces,
}: Omit<BlockChange, 'change'> & { change: keyof typeof SIGNS }): string {
  if (kind === 'code')
    return pieces.map(({ text, mark }) => `  ${colored(`${mark ? SIGNS[mark] : ' '}     ${text}`, mark)}`).join('\n');
  const bracket = ({ text, mark }: Piece): string =>
    !mark || pieces.length === 1 || hasColor(process.stdout) ? text : mark === 'added' ? `{+${text}+}` : `[-${text}-]`;
  return `  ${SIGNS[change]} ${pieces.map((piece) => colored(bracket(piece), piece.mark)).join('')}`;
}

export const formatWire = ({ change, text }: WireChange): string => `  ${SIGNS[change]} ${oneLine(text)}`;
