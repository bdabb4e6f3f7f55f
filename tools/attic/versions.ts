import { lazy } from '../common/memo.js';
import { XepError } from '../common/problem.js';
import { Loader, type XepDocument } from '../document/document.js';
import { type Revision, latestRevision } from '../document/header.js';
import { versionKey } from '../document/version.js';
import { type DocumentRef, listXeps } from '../repository/documents.js';
import { findCommit } from '../repository/git/git.js';
import type { Repository } from '../repository/repository.js';
import { summariesOf } from '../xmpp/summary/store.js';
import { Attic, atticFolder } from './attic.js';
import { Recovery } from './recovery.js';
import { storedRef } from './stored-text.js';

export const versionNotFound = (ref: DocumentRef, version: string): XepError =>
  new XepError(
    `version ${version} of ${ref.path} is neither in the attic nor in git's history`,
    'Give a file that holds it.',
  );

/** Finds earlier versions of XEPs. Git's history is read only if the attic lacks one, and then once. */
export class Versions {
  readonly #loader: Loader;
  readonly #attic: Attic | undefined;
  readonly #recovery = lazy(() => {
    const { repository } = this;
    if (!findCommit(repository.root, 'HEAD')) return undefined;
    return new Recovery(repository, this.#attic, () => summariesOf(repository, listXeps(repository)).documents);
  });

  constructor(private readonly repository: Repository) {
    const folder = atticFolder(repository);
    this.#loader = new Loader(repository);
    this.#attic = folder === undefined ? undefined : new Attic(folder);
  }

  /** A version from the attic, the working copy or git's history, whichever has it first. */
  find(ref: DocumentRef, version: string): XepDocument | undefined {
    const stored = ref.number && this.#attic?.sourceOf(ref.number, version);
    if (stored && this.#attic) return this.#loader.require(storedRef(this.#attic, stored));

    const { document } = this.#loader.load(ref, { validate: false });
    const isWanted = (revision: Revision): boolean => versionKey(revision.version) === versionKey(version);
    if (document && isWanted(latestRevision(document.header))) return document;
    const recovery = ref.number ? this.#recovery() : undefined;
    const revision = document?.header.revisions.find(isWanted);
    const chosen = document && revision && recovery?.choose(document, revision).document;
    return chosen ?? recovery?.lastWith(ref, version);
  }
}
