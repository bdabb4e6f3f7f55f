import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { Loader, type XepDocument } from '../document/document.js';
import { latestRevision } from '../document/header.js';
import { toXmlFile } from '../document/xml/serialize.js';
import { loneContext } from '../render/context.js';
import { Renderer } from '../render/renderer.js';
import { createAtomically } from '../repository/atomic.js';
import { withLock } from '../repository/lock.js';
import type { Problem, Severity } from '../repository/problem.js';
import type { Repository } from '../repository/repository.js';
import { Attic, atticName, isSafeVersion } from './attic.js';

export interface ArchiveOptions {
  /** The repository's setting by default. */
  attic?: string;
  dryRun?: boolean;
}

/** Puts versions into an attic. No file there is ever overwritten. */
export class Archivist {
  /** The files that were written, or in a dry run would be. */
  readonly stored: string[] = [];
  readonly problems: Problem[] = [];
  readonly #renderer: Renderer;

  private constructor(
    private readonly repository: Repository,
    readonly attic: Attic,
    private readonly dryRun: boolean,
  ) {
    this.#renderer = new Renderer(repository);
  }

  /** Works in an attic under its lock, once the drafts of a killed run are cleared away. */
  static work<T>(
    repository: Repository,
    { attic, dryRun = false }: ArchiveOptions,
    work: (archivist: Archivist) => Promise<T>,
  ): Promise<T> {
    const begin = (): Promise<T> => {
      const opened = Attic.of(repository, attic);
      for (const name of opened.names) if (!dryRun && name.endsWith('.xep-draft')) rmSync(join(opened.folder, name));
      return work(new Archivist(repository, opened, dryRun));
    };
    return dryRun ? begin() : withLock(Attic.of(repository, attic).folder, begin);
  }

  report(document: XepDocument, severity: Severity, message: string, hint: string): void {
    const at = document.source.text.indexOf('<version');
    this.problems.push(document.source.problem(Math.max(at, 0), { severity, rule: 'attic', message, hint }));
  }

  /** The text that the attic holds of a version. */
  archived({ ref, header }: XepDocument): XepDocument | undefined {
    const file = this.attic.sourceOf(ref.number ?? '', latestRevision(header).version);
    return file === undefined
      ? undefined
      : new Loader(this.repository).load({ ...ref, path: file, outside: file }, { validate: false }).document;
  }

  /** Stores whichever of a version's two files is missing. The XML goes first, and the page is made from what it holds. */
  async store(document: XepDocument): Promise<void> {
    const { number = '' } = document.ref;
    const { version } = latestRevision(document.header);
    if (!isSafeVersion(version))
      return this.report(
        document,
        'error',
        `the version "${version}" cannot be part of a file's name`,
        'Use digits and dots, such as 1.2.0.',
      );
    const name = atticName(number, version);
    const shown = this.archived(document) ?? document;
    this.#create(`${name}.xml`, toXmlFile(document.root));
    if (this.attic.pageOf(number, version)) return;
    if (this.attic.names.has(`${name}.html`))
      return this.report(
        document,
        'warning',
        `${name}.html in the attic is a link to nothing`,
        'Remove the link, and archive again.',
      );
    this.#create(
      `${name}.html`,
      this.dryRun ? '' : (await this.#renderer.page(shown, { ...loneContext('archive'), attic: {} })).text,
    );
  }

  #create(name: string, content: string): void {
    if (this.attic.names.has(name)) return;
    if (this.dryRun || createAtomically(join(this.attic.folder, name), content)) this.stored.push(name);
    this.attic.names.add(name);
  }
}
