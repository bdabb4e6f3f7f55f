import type { Problem } from '../../common/problem.js';
import { readDocument, type DocumentRef } from '../../repository/documents.js';
import { readingProblems, type Loader, type XepDocument } from '../document.js';
import { StampReader, type Stamp } from './stamp.js';
import { Stamper } from './stamping.js';

/** Something that is worked out from each document alone, as plain data. */
export interface Extractor<T> {
  name: string;
  /** The folders whose code `read` runs. */
  layers: string[];
  read(document: XepDocument): T;
}

/** An extractor's value for each document that loads, and the problems of those that do not. */
export interface Extracts<T> {
  values: T[];
  problems: Problem[];
}

interface Stored<T> {
  code: string;
  entries: Record<string, Stamp & { value: T }>;
}

/** Fewer documents are read sooner than a cache is. */
const WORTH_CACHING = 20;

function extractWithoutCache<T>(loader: Loader, refs: DocumentRef[], extractor: Extractor<T>): Extracts<T> {
  const extracts: Extracts<T> = { values: [], problems: [] };
  for (const ref of refs) {
    const { document, problems } = loader.load(ref, { validate: false });
    if (document) extracts.values.push(extractor.read(document));
    else extracts.problems.push(...problems);
  }
  return extracts;
}

/** Runs an extractor on some documents. With a cache, it loads only those that have changed since the last time. */
export function extractFromAll<T>(loader: Loader, refs: DocumentRef[], extractor: Extractor<T>): Extracts<T> {
  const { repository } = loader;
  const { cache } = repository.host;
  if (!cache || refs.length < WORTH_CACHING) return extractWithoutCache(loader, refs, extractor);
  const name = `${extractor.name}-${cache.hash(repository.root)}.json`;
  const code = cache.codeHash(extractor.layers);
  const stored = cache.read<Stored<T>>(name);
  const entries = stored?.code === code ? stored.entries : {};
  const stamps = new StampReader(repository, cache);
  const stamper = new Stamper(loader, cache);
  const problems: Problem[] = [];
  let hasNews = false;

  const load = (ref: DocumentRef): (Stamp & { value: T }) | undefined => {
    try {
      const bytes = readDocument(repository, ref);
      const { document, problems: found } = loader.load(ref, { validate: false, bytes });
      if (document) return { ...stamper.stamp(bytes, document), value: extractor.read(document) };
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
    const renewed = last && changed === 'entities' && stamper.renew(last);
    const entry = renewed ? { ...renewed, value: last.value } : load(ref);
    if (!entry) return [];
    entries[ref.path] = entry;
    hasNews = true;
    return [entry.value];
  });
  if (hasNews) cache.write(name, { code, entries } satisfies Stored<T>);
  return { values, problems };
}
