import { changedDocuments } from '../check/changed-files.js';
import { Loader } from '../document/document.js';
import { latestRevision } from '../document/header.js';
import { findDocument, listXeps, xepRef } from '../repository/documents.js';
import { askGit, requireCommit } from '../repository/git.js';
import { UsageError, type Problem } from '../repository/problem.js';
import type { Repository } from '../repository/repository.js';
import type { Progress } from '../repository/progress.js';
import { Archivist, type ArchiveOptions } from '../attic/archivist.js';
import { isSafeVersion } from '../attic/attic.js';
import { changesBetween, comparisonProblems } from './changes.js';
import { haveSameText } from '../diff/compare.js';
import { walkHistory } from '../attic/history.js';
import { numberOf, readState, stateOf, type State } from './state.js';

export interface ArchiveResult {
  /** The names of the files that were written, or in a dry run would be. */
  stored: string[];
  problems: Problem[];
}

function numbersOf(repository: Repository, documents: string[]): string[] {
  return documents.map((given) => {
    const { number, path } = findDocument(repository, given);
    if (number) return number;
    throw new UsageError(`${path} is not a numbered XEP`, 'Only numbered XEPs are archived.');
  });
}

/** Archives the new versions between two states, and those of `also`. A state from a list takes its texts from the working tree. */
export function archiveStates(
  repository: Repository,
  old: State,
  now: State,
  also: string[],
  options: ArchiveOptions,
): Promise<ArchiveResult> {
  const sources = now.repository ?? repository;
  const loader = new Loader(sources);
  const fresh = changesBetween(old, now).filter(({ newVersion, after }) => newVersion && after.accepted);
  const wanted = new Set([...fresh.map(({ after }) => numberOf(after)), ...also]);
  const touched = (old.repository ? changedDocuments(old.repository, sources) : listXeps(sources)).flatMap(
    ({ number }) => number ?? [],
  );

  return Archivist.work(repository, options, async (archivist) => {
    const problems = comparisonProblems(old, now);
    for (const number of [...new Set([...wanted, ...touched])].sort()) {
      const ref = xepRef(sources, number);
      const listed = now.entries.get(ref.name)?.lastRevision.version;
      if (
        now.unreadable.has(ref.name) ||
        (!wanted.has(number) && !old.repository && !archivist.attic.sourceOf(number, listed ?? ''))
      )
        continue;
      const { document, problems: faults } = loader.load(ref, { validate: false });
      if (!document) {
        problems.push(...faults);
        continue;
      }
      const { version } = latestRevision(document.header);
      if (wanted.has(number) && listed !== undefined && listed !== version) {
        archivist.report(
          document,
          'error',
          `the newer list has version ${listed}, but this file has ${version}`,
          'Check out the sources that the list was made from, or give git revisions.',
        );
        continue;
      }
      const isUnversioned = old.repository && old.entries.get(ref.name)?.lastRevision.version === version;
      const published =
        archivist.archived(document) ??
        (isUnversioned ? new Loader(old.repository ?? sources).load(ref, { validate: false }).document : undefined);
      if (published && !haveSameText(published, document)) {
        archivist.report(
          document,
          'warning',
          `the text has changed, but is still version ${version}`,
          `The attic keeps the first text. \`xep revise ${number}\` gives this one a version.`,
        );
      }
      // A page that has no XML beside it may hold another text than today's, so it is left alone.
      if (wanted.has(number) && !archivist.attic.pageOf(number, version)) await archivist.store(document);
    }
    return { stored: archivist.stored, problems: [...problems, ...archivist.problems] };
  });
}

/**
 * Stores each new version between two states, each an xeplist.xml or a git revision, and those of `documents`.
 * With no states, it stores every current version that the attic lacks.
 */
export async function archive(
  repository: Repository,
  options: ArchiveOptions & { from?: string; to?: string; documents?: string[] } = {},
): Promise<ArchiveResult> {
  const { from, to, documents = [] } = options;
  if ((from === undefined) !== (to === undefined))
    throw new UsageError('archive needs both OLD and NEW, or neither', 'For example: xep archive HEAD~1 HEAD');
  const old =
    from === undefined
      ? { entries: new Map(), unreadable: new Set<string>(), problems: [] }
      : readState(repository, from);
  return archiveStates(
    repository,
    old,
    to === undefined ? stateOf(repository) : readState(repository, to),
    numbersOf(repository, documents),
    options,
  );
}

export interface BackfillResult extends ArchiveResult {
  /** Versions that a XEP lists, or that history holds, and that the attic still lacks. */
  missing: { number: string; version: string; reason: string }[];
}

/** Recovers every version that the main line of git's history holds, as first published. It resumes by what the attic has. */
export async function backfill(
  repository: Repository,
  options: ArchiveOptions & { documents?: string[]; progress?: Progress } = {},
): Promise<BackfillResult> {
  const numbers = options.documents?.length ? new Set(numbersOf(repository, options.documents)) : undefined;
  requireCommit(repository.root, 'HEAD');
  const absent =
    askGit(repository.root, ['rev-parse', '--is-shallow-repository']) === 'true'
      ? 'not in this shallow clone'
      : 'never on the main line';

  return Archivist.work(repository, options, async (archivist) => {
    const { attic } = archivist;
    const done = new Set<string>();
    const wants = (number: string, version: string): boolean =>
      !done.has(`${number} ${version}`) && !(attic.sourceOf(number, version) && attic.pageOf(number, version));
    const failures = new Map<string, BackfillResult['missing'][number]>();
    for (const { number, version, document, problem } of walkHistory(repository, numbers, wants, options.progress)) {
      const key = `${number} ${version}`;
      if (document && isSafeVersion(version)) await archivist.store(document);
      else if (version)
        failures.set(key, {
          number,
          version,
          reason: document
            ? "it cannot be part of a file's name"
            : `it never loads: ${problem?.file}:${problem?.line}: ${problem?.message}`,
        });
      if (document && isSafeVersion(version)) done.add(key);
    }
    const { documents, problems } = new Loader(repository).describe(
      listXeps(repository).filter(({ number = '' }) => numbers?.has(number) ?? true),
    );
    const listed = documents.flatMap(({ ref: { number = '' }, header }) =>
      header.revisions.map(({ version }) => [`${number} ${version}`, { number, version, reason: absent }] as const),
    );
    const missing = [...new Map([...listed, ...failures])].filter(
      ([key, { number, version }]) => !done.has(key) && !attic.pageOf(number, version),
    );
    return {
      stored: archivist.stored,
      problems: [...problems, ...archivist.problems],
      missing: missing.map(([, each]) => each),
    };
  });
}
