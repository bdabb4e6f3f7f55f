import { memoize } from '../../common/memo.js';
import { XepError } from '../../common/problem.js';
import type { Cache } from '../../repository/host.js';
import type { Loader, XepDocument } from '../document.js';
import { referencesIn, usedDeclarations, type EntityFile } from '../entities/entity-file.js';
import type { Stamp } from './stamp.js';

/** Makes the stamps of loaded documents. */
export class Stamper {
  readonly #hashOfFile = memoize((file: EntityFile) => this.cache.hash(file.bytes));

  constructor(
    private readonly loader: Loader,
    private readonly cache: Cache,
  ) {}

  stamp(bytes: Uint8Array, { source, entityFiles }: XepDocument): Stamp {
    const names = [...new Set(referencesIn(source.text))].map((name) => `&${name};`).join('');
    return { source: this.cache.hash(bytes), ...this.#entityStamp(names, entityFiles) };
  }

  /** The new stamp of a document that has not changed itself, if its entity files have changed only in what it does not use. */
  renew(last: Stamp): Stamp | undefined {
    try {
      const files = Object.keys(last.entities).map((path) => this.loader.resolver.file(path));
      const stamp = this.#entityStamp(last.names, files);
      return stamp.used === last.used ? { source: last.source, ...stamp } : undefined;
    } catch (error) {
      if (error instanceof XepError) return undefined; // loading it will say why
      throw error;
    }
  }

  #entityStamp(names: string, files: EntityFile[]): Omit<Stamp, 'source'> {
    return {
      entities: Object.fromEntries(files.map((file) => [file.source.path, this.#hashOfFile(file)])),
      names,
      used: this.cache.hash(usedDeclarations(names, files)),
    };
  }
}
