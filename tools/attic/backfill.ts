import { UsageError, type Problem } from '../common/problem.js';
import type { Progress } from '../common/progress.js';
import type { Revision } from '../document/header.js';
import { versionKey } from '../document/version.js';
import { findDocument } from '../repository/disk/find-document.js';
import { listXeps } from '../repository/documents.js';
import { requireCommit } from '../repository/git/git.js';
import type { Repository } from '../repository/repository.js';
import type { Sketched } from '../xmpp/acceptance/match-proposals.js';
import { overview } from '../xmpp/acceptance/overview.js';
import { AtticWriter, type ArchiveOptions, type ArchiveResult } from './attic-writer.js';
import { Recovery } from './recovery.js';

export interface BackfillOptions extends ArchiveOptions {
  /** All XEPs by default. */
  documents?: string[];
  progress?: Progress;
}

export interface BackfillResult extends ArchiveResult {
  /** Versions that a XEP lists, and that the attic still has no page for. Many have the same `reason`. */
  missing: { number: string; version: string; reason: string; detail?: string }[];
}

export function numbersOf(repository: Repository, documents: string[]): string[] {
  return documents.map((given) => {
    const { number, path } = findDocument(repository, given);
    if (number) return number;
    throw new UsageError(`${path} is not a numbered XEP`, 'Only numbered XEPs are archived.');
  });
}

/** Today's XEPs, and those of them that are asked for. */
export function listedXeps(
  repository: Repository,
  documents: string[] = [],
): { all: Sketched[]; chosen: Sketched[]; isChosen(number: string): boolean; problems: Problem[] } {
  requireCommit(repository.root, 'HEAD');
  const numbers = numbersOf(repository, documents);
  const isChosen = (number = ''): boolean => numbers.length === 0 || numbers.includes(number);
  const { documents: all, problems } = overview(repository, listXeps(repository));
  return {
    all,
    chosen: all.filter(({ ref }) => isChosen(ref.number)),
    isChosen,
    problems: problems.filter(({ file }) => isChosen(/\d{4}(?=\.xml$)/.exec(file)?.[0])),
  };
}

/** A XEP's versions, oldest first. Of two revisions with one version, the newer counts. */
export const listedVersions = ({ header }: Pick<Sketched, 'header'>): Revision[] => [
  ...new Map(header.revisions.toReversed().map((each) => [versionKey(each.version), each])).values(),
];

/** Recovers from git's history each version that a XEP lists and the attic lacks. It resumes by what the attic has. */
export async function backfill(repository: Repository, options: BackfillOptions = {}): Promise<BackfillResult> {
  const { all, chosen, problems } = listedXeps(repository, options.documents);
  return AtticWriter.work(repository, options, async (writer) => {
    const { attic } = writer;
    const recovery = new Recovery(repository, attic, () => all);
    const missing: BackfillResult['missing'] = [];
    for (const [index, xep] of chosen.entries()) {
      const { number = '' } = xep.ref;
      for (const revision of listedVersions(xep)) {
        const { version } = revision;
        const hasPage = !!attic.pageOf(number, version);
        if (hasPage && attic.sourceOf(number, version)) continue;
        const choice = recovery.choose(xep, revision);
        if (choice.document) await writer.store(version, choice);
        else if (!hasPage) missing.push({ number, version, ...choice });
      }
      options.progress?.('History', index + 1, chosen.length);
    }
    return { stored: writer.stored, problems: [...problems, ...writer.problems], missing };
  });
}
