import { changedDocuments } from '../../check/changes/changed-files.js';
import { Corpus } from '../../check/corpus.js';
import { memoize } from '../../common/memo.js';
import { Loader, type XepDocument } from '../../document/document.js';
import { listDocuments, type DocumentRef } from '../../repository/documents.js';
import { atRevision } from '../../repository/git/git-files.js';
import { forkPoint, git, requireCommit } from '../../repository/git/git.js';
import type { Repository } from '../../repository/repository.js';
import type { DocumentChange } from './verdict.js';

export interface Revisions {
  /** The revision that it is to be merged into. */
  base: string;
  /** Its own last commit, which need not be checked out. By default it is the working tree. */
  head?: string;
}

const isEntityFile = (path: string): boolean => /\.(ent|dtd)$/.test(path);

/** A change to a repository: its two states, and the files that differ between them. */
export class PullRequest {
  readonly before: Repository;
  readonly after: Repository;
  /** The commit where it left the base. */
  readonly base: string;
  /** The documents that are new or whose own text differs. */
  readonly changed: DocumentRef[];
  readonly removed: DocumentRef[];
  /** The paths of the entity files and DTDs that differ, and of all other files that do and are no documents. */
  readonly entityFiles: string[];
  readonly otherFiles: string[];
  readonly loaders: { before: Loader; after: Loader };
  readonly #head: string;
  readonly #oldPaths: Set<string>;
  readonly #corpus: Corpus;

  constructor(repository: Repository, revisions: Revisions) {
    const { root } = repository;
    const isCommitted = revisions.head !== undefined;
    this.#head = revisions.head === undefined ? 'HEAD' : requireCommit(root, revisions.head);
    this.base = forkPoint(root, revisions.base, this.#head);
    this.before = atRevision(repository, this.base, true);
    this.after = isCommitted ? atRevision(repository, this.#head, true) : repository;
    this.loaders = { before: new Loader(this.before), after: new Loader(this.after) };
    this.#corpus = new Corpus(this.before);

    this.#oldPaths = new Set(listDocuments(this.before).map(({ path }) => path));
    const newPaths = new Set(listDocuments(this.after).map(({ path }) => path));
    this.changed = changedDocuments(this.before, this.after);
    this.removed = listDocuments(this.before).filter(({ path }) => !newPaths.has(path));
    const paths = this.#differingPaths(isCommitted).filter((path) => !this.#oldPaths.has(path) && !newPaths.has(path));
    this.entityFiles = paths.filter(isEntityFile);
    this.otherFiles = paths.filter((path) => !isEntityFile(path));
  }

  /** Of the files that git does not know, only those count that look meant for publication. The rest are the user's own. */
  #differingPaths(isCommitted: boolean): string[] {
    const names = (args: string[]): string[] => git(this.after.root, args).split('\0').filter(Boolean);
    const range = isCommitted ? [this.base, this.#head] : [this.base];
    const tracked = names(['diff', '--name-only', '--relative', '--no-renames', '-z', ...range, '--']);
    const untracked = isCommitted ? [] : names(['ls-files', '--others', '--exclude-standard', '-z']);
    return [...tracked, ...untracked.filter((path) => /^(inbox\/|(xeps\/)?xep[-.])/.test(path) || isEntityFile(path))];
  }

  isNew(ref: DocumentRef): boolean {
    return !this.#oldPaths.has(ref.path);
  }

  load(side: 'before' | 'after', ref: DocumentRef): XepDocument | undefined {
    return side === 'before' && this.isNew(ref)
      ? undefined
      : this.loaders[side].load(ref, { validate: false }).document;
  }

  changeOf(before: XepDocument, after: XepDocument): DocumentChange {
    return { before, after, corpus: this.#corpus, isByAuthors: () => this.#isByAuthors(before) };
  }

  /**
   * Whether every commit to a document and to the entity files is by one of its authors. The older text says who they
   * are, so nobody can add themselves.
   */
  #isByAuthors({ ref, header }: XepDocument): boolean {
    const known = header.authors
      .flatMap(({ name, email, jid }) => [name, email, jid])
      .map((each) => each?.toLowerCase());
    const paths = [...(this.changed.some(({ path }) => path === ref.path) ? [ref.path] : []), ...this.entityFiles];
    const commits = this.#committers(paths.join('\0'));
    return commits.length > 0 && commits.every((names) => names.some((name) => name && known.includes(name)));
  }

  /** For each commit to some files, its author's name and address. */
  readonly #committers = memoize((paths: string): string[][] => {
    const range = `${this.base}..${this.#head}`;
    const log = git(this.after.root, ['log', '--no-merges', '--format=%an%x00%ae', range, '--', ...paths.split('\0')]);
    return log
      ? log
          .toLowerCase()
          .split('\n')
          .map((line) => line.split('\0'))
      : [];
  });
}
