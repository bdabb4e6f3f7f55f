import { memoizeWeakly } from '../common/memo.js';
import type { Templates } from '../repository/templates.js';

const FILE = 'attic/wording.txt';

const textsIn = (file: string): [string, string][] =>
  Array.from(file.matchAll(/^([a-z-]+) *= *(.*)$/gm), ([, name = '', text = '']) => [name, text.trim()]);

/** The words that the site adds to the attic's pages, by name. What an override leaves out stays as it is bundled. */
export const atticWording = memoizeWeakly(
  (templates: Templates): ReadonlyMap<string, string> =>
    new Map([...textsIn(Buffer.from(templates.bundled(FILE)).toString()), ...textsIn(templates.text(FILE))]),
);
