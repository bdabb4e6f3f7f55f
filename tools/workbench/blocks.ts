// A block of the page and its place in the source are matched by how their text begins. The page itself has no marks.

import { lettersOf } from '../common/words.js';

export type SourceBlock = [key: string, offset: number];

export const blockKey = (text: string): string => lettersOf(text.trimStart().slice(0, 200)).slice(0, 24);
