import type { Cursor } from './cursor.js';
import type { Knowledge } from './knowledge.js';

/** How many tokens of each version a change takes up. */
export interface Extent {
  before: number;
  after: number;
}

/** Looks at a place where two versions differ. If the difference is of its kind, it returns how far that reaches. */
export type Kind = (before: Cursor, after: Cursor, knowledge: Knowledge) => Extent | undefined;

export const ONE_TOKEN: Extent = { before: 1, after: 1 };

/** Words that a change must never bring in, take out or touch. */
export const DECISIVE =
  /^(no|not|never|none|nor|neither|cannot|only|unless|except|without|must|shall|should|may|required|recommended|optional)$/i;
