import { hash } from '../../repository/hash.js';
import { XepError } from '../../repository/problem.js';
import type { Loader } from '../document.js';
import { hashOfUsed, referencesIn, type EntityFile } from '../entities/entity-file.js';
import type { Stamp } from './stamp.js';

function entityStamp(names: string, files: EntityFile[]): Omit<Stamp, 'source'> {
  return {
    entities: Object.fromEntries(files.map((file) => [file.source.path, file.hash])),
    names,
    used: hashOfUsed(names, files),
  };
}

export function stampOf(bytes: Buffer, text: string, files: EntityFile[]): Stamp {
  const names = [...new Set(referencesIn(text))].map((name) => `&${name};`).join('');
  return { source: hash(bytes), ...entityStamp(names, files) };
}

/** The new stamp of a document that has not changed itself, if its entity files have changed only in what it does not use. */
export function renewStamp({ resolver }: Loader, last: Stamp): Stamp | undefined {
  try {
    const stamp = entityStamp(
      last.names,
      Object.keys(last.entities).map((path) => resolver.file(path)),
    );
    return stamp.used === last.used ? { source: last.source, ...stamp } : undefined;
  } catch (error) {
    if (error instanceof XepError) return undefined; // loading it will say why
    throw error;
  }
}
