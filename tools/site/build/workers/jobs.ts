import type { DocumentRef } from '../../../repository/documents.js';
import type { Format } from '../../formats/list.js';
import type { Unit } from '../cache/state.js';

/** An output that a build wants: its id in the cache, and its record without the files. */
export interface Wanted {
  id: string;
  unit: Omit<Unit, 'files'>;
}

/** One document, with its formats that are out of date. */
export interface DocumentJob {
  ref: DocumentRef;
  /** The hash that the survey saw. */
  source: string;
  orders: (Wanted & { format: Format; input: unknown })[];
}
