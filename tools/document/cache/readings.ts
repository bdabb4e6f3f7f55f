import { readDocument, type DocumentRef } from '../../repository/documents.js';
import { hash } from '../../repository/hash.js';
import type { Problem } from '../../repository/problem.js';
import type { Repository } from '../../repository/repository.js';
import { codeHash, readCached, writeCached } from '../../repository/user-cache.js';
import { describe, Loader, readingProblems, type XepDocument } from '../document.js';
import type { Sketched } from '../text/successions.js';
import { StampReader, type Stamp } from './stamp.js';
import { renewStamp, stampOf } from './stamping.js';

/** Something that is worked out from each document alone, as plain data. */
export interface Reading<T> {
  name: string;
  /** The folders whose code `read` runs. */
  layers: string[];
  read(document: XepDocument): T;
}

interface Stored<T> {
  code: string;
  entries: Record<string, Stamp & { value: T }>;
}

/** Fewer documents are read sooner than a cache is. */
const WORTH_CACHING = 20;

/** A reading of some documents, and the problems of those that do not load. It loads only what has changed since the last time. */
export function readAll<T>(
  loader: Loader,
  refs: DocumentRef[],
  reading: Reading<T>,
): { values: T[]; problems: Problem[] } {
  const { repository } = loader;
  const name = refs.length >= WORTH_CACHING && `${reading.name}-${hash(repository.root)}.json`;
  const code = name ? codeHash(reading.layers) : '';
  const stored = name ? readCached<Stored<T>>(name) : undefined;
  const entries = stored?.code === code ? stored.entries : {};
  const stamps = new StampReader(repository);
  const problems: Problem[] = [];
  let hasNews = false;

  const load = (ref: DocumentRef): (Stamp & { value: T }) | undefined => {
    try {
      const bytes = readDocument(repository, ref);
      const { document, problems: found } = loader.load(ref, { validate: false, bytes });
      if (document)
        return { ...stampOf(bytes, document.source.text, document.entityFiles), value: reading.read(document) };
      problems.push(...found);
    } catch (error) {
      problems.push(...readingProblems(ref.path, error));
    }
    return undefined;
  };
  const values = refs.flatMap((ref) => {
    const last = entries[ref.path];
    const { changed } = stamps.compare(ref, last);
    if (last && !changed) return [last.value];
    const renewed = last && changed === 'entities' && renewStamp(loader, last);
    const entry = renewed ? { ...renewed, value: last.value } : load(ref);
    if (!entry) return [];
    entries[ref.path] = entry;
    hasNews = true;
    return [entry.value];
  });
  if (name && hasNews) writeCached(name, { code, entries } satisfies Stored<T>);
  return { values, problems };
}

/** As `Loader.describe`, for the commands that only look. */
export function overview(repository: Repository, refs: DocumentRef[]): { documents: Sketched[]; problems: Problem[] } {
  const reading = { name: 'headers', layers: ['document', 'repository', 'common'], read: describe };
  const { values, problems } = readAll(new Loader(repository), refs, reading);
  return { documents: values, problems };
}
