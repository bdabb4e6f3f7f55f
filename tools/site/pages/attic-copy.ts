import { readFileSync } from 'node:fs';
import { markedCopy, type Marking } from '../../attic/marked-copy.js';
import type { Original, TaskModule } from './task-module.js';

export interface CopyOrder {
  original: Original;
  /** For a page, its banner. Any other file is copied as it is. */
  marking?: Marking;
}

export const open: TaskModule<CopyOrder>['open'] =
  () =>
  async ({ original, marking }) =>
    marking ? markedCopy(readFileSync(original.file), marking) : original;
