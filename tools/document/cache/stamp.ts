import { basename } from 'pathe';
import { memoize } from '../../common/memo.js';
import { readDocument, type DocumentRef } from '../../repository/documents.js';
import type { Cache } from '../../repository/host.js';
import type { Repository } from '../../repository/repository.js';

/** What a document was loaded from, as hashes. Whatever is worked out from it holds for as long as these do. */
export interface Stamp {
  source: string;
  /** Each entity file that it read, by path. */
  entities: Record<string, string>;
  /** The entities that it names, as references. */
  names: string;
  /** The declarations that it uses from those. */
  used: string;
}

/** A file that cannot be read counts as changed, and loading it then says why. */
function orNothing(read: () => Uint8Array | undefined): Uint8Array | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** Compares stamps with the files as they are now. It needs no XML parser, which takes longer to load than this to run. */
export class StampReader {
  readonly #entityHash = memoize((path: string) => {
    const { files, host } = this.repository;
    const read = (): Uint8Array => files.read(path) ?? host.templates(this.repository).read(basename(path));
    return this.cache.hash(orNothing(read) ?? '');
  });

  constructor(
    private readonly repository: Repository,
    private readonly cache: Cache,
  ) {}

  /** A document's size, and which of its files are no longer those of a stamp. */
  compare(ref: DocumentRef, stamp: Stamp | undefined): { size: number; changed?: 'source' | 'entities' } {
    const bytes = orNothing(() => readDocument(this.repository, ref));
    const size = bytes?.length ?? 0;
    if (!bytes || !stamp || stamp.source !== this.cache.hash(bytes)) return { size, changed: 'source' };
    const holds = Object.entries(stamp.entities).every(([path, digest]) => this.#entityHash(path) === digest);
    return holds ? { size } : { size, changed: 'entities' };
  }
}
