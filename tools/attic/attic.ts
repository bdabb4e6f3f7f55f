import { realpathSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { ifPresent, listFolder, pathWithin } from '../repository/files.js';
import { UsageError } from '../repository/problem.js';
import type { Repository } from '../repository/repository.js';

/** Whether a version can be part of a file's name and a tag's. No such version can leave a folder. */
export const isSafeVersion = (version: string): boolean =>
  /^[A-Za-z\d][\w.+-]{0,59}$/.test(version) && !/\.\.|\.$|\.lock$/.test(version);

export const atticName = (number: string, version: string): string => `xep-${number}-${version}`;

/** The folder of every published version. The XSF's holds only HTML, some of it under `jep-` names or behind links. */
export class Attic {
  readonly names: Set<string>;
  #realFolder: string | undefined;

  constructor(readonly folder: string) {
    this.names = new Set(listFolder(folder));
  }

  /** The given folder, or else the repository's setting. */
  static of({ root, config }: Repository, given?: string): Attic {
    if (given !== undefined) return new Attic(resolve(given));
    if (config.attic !== undefined) return new Attic(resolve(root, config.attic));
    throw new UsageError('no attic is set', 'Give -a FOLDER, or set "attic" in xep.config.json.');
  }

  /** The name of a version's page. A link to nothing is no page. */
  pageOf(number: string, version: string): string | undefined {
    return this.#find([`${atticName(number, version)}.html`, `jep-${number}-${version}.html`]);
  }

  /** The path of a version's expanded XML. */
  sourceOf(number: string, version: string): string | undefined {
    const name = this.#find([`${atticName(number, version)}.xml`]);
    return name && join(this.folder, name);
  }

  /** Whether a name leads to a file in the attic. A link that leaves it is not followed: what it names would be published. */
  holds(name: string): boolean {
    const real = this.names.has(name) ? ifPresent(() => realpathSync.native(join(this.folder, name))) : undefined;
    return (
      real !== undefined && pathWithin((this.#realFolder ??= realpathSync.native(this.folder)), real) !== undefined
    );
  }

  #find(candidates: string[]): string | undefined {
    return candidates.find((name) => this.holds(name));
  }
}
