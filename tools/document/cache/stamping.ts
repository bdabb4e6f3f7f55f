import { readDocument, type DocumentRef } from '../../repository/documents.js';
import { decode } from '../../repository/encoding.js';
import { hash } from '../../repository/hash.js';
import { XepError } from '../../repository/problem.js';
import type { Loader } from '../document.js';
import { hashOfUsed, type EntityFile } from '../entities/entity-file.js';
import type { Stamp } from './stamp.js';

export const stampOf = (bytes: Buffer, text: string, files: EntityFile[]): Stamp => ({
  source: hash(bytes),
  entities: Object.fromEntries(files.map((file) => [file.source.path, file.hash])),
  used: hashOfUsed(text, files),
});

/** A document's new stamp, if its entity files have changed only in what it does not use. */
export function renewStamp({ repository, resolver }: Loader, ref: DocumentRef, last: Stamp): Stamp | undefined {
  try {
    const bytes = readDocument(repository, ref);
    const files = Object.keys(last.entities).map((path) => resolver.file(path));
    const stamp = stampOf(bytes, decode(bytes, ref.path).text, files);
    return stamp.source === last.source && stamp.used === last.used ? stamp : undefined;
  } catch (error) {
    if (error instanceof XepError) return undefined; // loading it will say why
    throw error;
  }
}
