import { readDocument, type DocumentRef } from '../../repository/documents.js';
import { hash } from '../../repository/hash.js';
import type { Repository } from '../../repository/repository.js';
import { openTemplates } from '../../repository/templates.js';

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
function orNothing(read: () => Buffer | undefined): Buffer | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** Compares stamps with the files as they are now. It needs no XML parser, which takes longer to load than this to run. */
export class StampReader {
  readonly #entityHashes = new Map<string, string>();
  readonly #scratch = Buffer.allocUnsafe(2 ** 19);

  constructor(private readonly repository: Repository) {}

  /** A document's size, and which of its files are no longer those of a stamp. */
  compare(ref: DocumentRef, stamp: Stamp | undefined): { size: number; changed?: 'source' | 'entities' } {
    const bytes = orNothing(() => readDocument(this.repository, ref, this.#scratch));
    const size = bytes?.length ?? 0;
    if (!bytes || !stamp || stamp.source !== hash(bytes)) return { size, changed: 'source' };
    const holds = Object.entries(stamp.entities).every(([path, digest]) => this.#entityHash(path) === digest);
    return holds ? { size } : { size, changed: 'entities' };
  }

  #entityHash(path: string): string {
    const { repository } = this;
    const read = (): Buffer => repository.files.read(path) ?? openTemplates(repository).read(path.replace(/^.*\//, ''));
    const digest = this.#entityHashes.get(path) ?? hash(orNothing(read) ?? '');
    this.#entityHashes.set(path, digest);
    return digest;
  }
}
