import { posix } from 'node:path';
import { alteredByEntities, changedDocuments, nameOf } from '../../check/changes/changed-files.js';
import { Loader, type XepDocument } from '../../document/document.js';
import { listDocuments, type DocumentRef } from '../../repository/documents.js';
import { atRevision } from '../../repository/git-files.js';
import { forkPoint, git, requireCommit } from '../../repository/git.js';
import type { Repository } from '../../repository/repository.js';
import { count, listed, squash } from '../../repository/words.js';
import { judge, type Label } from './verdict.js';

export interface Triage {
  labels: Label[];
  reasons: { label: Label; file: string; reason: string }[];
  /** The title that the pull request should have, or begin with. */
  title?: string;
  /** What must be put right before it can be merged. */
  errors: string[];
  warnings: string[];
}

export interface TriageOptions {
  /** The revision that it is to be merged into. */
  base: string;
  /** Its own last commit, which need not be checked out. By default it is the working tree. */
  head?: string;
  title?: string;
}

/** Whether every commit to a file is by one of its authors. The older text says who they are, so nobody can add themselves. */
function isByAuthors(root: string, range: string, { ref, header }: XepDocument): boolean {
  const known = new Set(
    header.authors.flatMap(({ name, email, jid }) => [name, email, jid]).map((each) => each?.toLowerCase()),
  );
  const commits = git(root, ['log', '--no-merges', '--format=%an%x00%ae', range, '--', ref.path]).toLowerCase();
  return (
    commits !== '' && commits.split('\n').every((commit) => commit.split('\0').some((each) => each && known.has(each)))
  );
}

function checkTitle(result: Triage, given: string | undefined, proposals: string[], xeps: DocumentRef[]): void {
  if (proposals.length > 0) {
    result.title = `ProtoXEP: ${proposals.join(', ')}`;
    if (given !== undefined && given.toLowerCase() !== result.title.toLowerCase())
      result.errors.push(`the title should be "${result.title}"`);
  } else if (xeps.length > 0) {
    result.title = `${xeps.map(nameOf).join(', ')}:`;
    const unnamed = xeps.filter(
      ({ number = '' }) => given !== undefined && !new RegExp(`\\bXEP[- ]?${number}\\b`, 'i').test(given),
    );
    if (unnamed.length > 0) result.errors.push(`the title should name ${listed(unnamed.map(nameOf), 'and')}`);
  }
}

/** The labels of the whole: Editorial Change must hold for every XEP, and Ready to Merge waits for no one. */
function settle(result: Triage, isReadable: boolean): Triage {
  const has = (pattern: RegExp): boolean => result.reasons.some(({ label }) => pattern.test(label));
  const isHeld = !isReadable || has(/^Needs (?!Version)/);
  const isEditorial = !isHeld && !has(/^(Ready to Merge|ProtoXEP)$/);
  const reasons = result.reasons.filter(({ label }) =>
    has(/^invalid$/)
      ? label === 'invalid'
      : label === 'Editorial Change'
        ? isEditorial
        : label !== 'Ready to Merge' || !isHeld,
  );
  if (!isHeld && !has(/^(invalid|Ready to Merge)$/))
    reasons.push({ label: 'Ready to Merge', file: reasons[0]?.file ?? '', reason: 'nobody else has to agree' });
  return { ...result, reasons, labels: [...new Set(reasons.map(({ label }) => label))].sort() };
}

/** Labels a change as the XSF's Editor would a pull request. */
export function triage(repository: Repository, options: TriageOptions): Triage {
  const { root } = repository;
  const head = options.head === undefined ? 'HEAD' : requireCommit(root, options.head);
  const base = forkPoint(root, options.base, head);
  const [old, now] = [
    atRevision(repository, base, true),
    options.head === undefined ? repository : atRevision(repository, head, true),
  ];
  const result: Triage = { labels: [], reasons: [], errors: [], warnings: [] };
  const [oldPaths, newPaths] = [old, now].map((each) => new Set(listDocuments(each).map(({ path }) => path)));
  const load = (from: Repository, ref: DocumentRef): XepDocument | undefined =>
    new Loader(from).load(ref, { validate: false }).document;
  const changed = changedDocuments(old, now);
  const removed = listDocuments(old).filter(({ number, path }) => number && !newPaths?.has(path));
  const xeps = [...changed, ...removed].filter(({ number }) => number);
  const proposals: string[] = [];
  const faults = removed.map(
    (ref) => `${nameOf(ref)} is removed, but a published XEP stays, even when it is retracted`,
  );

  for (const ref of changed) {
    const isNew = !oldPaths?.has(ref.path);
    const [before, after] = [isNew ? undefined : load(old, ref), load(now, ref)];
    const add = (label: Label, reason: string): unknown => result.reasons.push({ label, file: ref.path, reason });
    if (!after) faults.push(`${ref.path} does not load; \`xep check\` says why`);
    if (isNew && (ref.kind === 'inbox' || (ref.kind === 'other' && after?.header.status !== 'Active'))) {
      add('ProtoXEP', `${ref.path} is a new proposal`);
      proposals.push(after?.header.title ?? ref.name);
      if (ref.kind === 'other')
        faults.push(
          `${ref.path} is a proposal, so it belongs in inbox/${posix.basename(ref.path).slice('xep-'.length)}`,
        );
      if (xeps.length > 0) add('invalid', `${ref.path} comes together with changes to XEPs`);
    } else if (ref.number && before && after) {
      const { reasons, errors, warnings } = judge(before, after, () => isByAuthors(root, `${base}..${head}`, before));
      for (const [label, reason] of reasons) add(label, reason);
      result.errors.push(...errors);
      result.warnings.push(...warnings);
    } else if (ref.number && after)
      add(
        'Needs Editor Action',
        isNew
          ? `${nameOf(ref)} is new, and only the Editor gives out numbers`
          : `${nameOf(ref)} did not load before, so the change cannot be judged`,
      );
  }
  result.errors.push(...faults);
  for (const [entity, users] of alteredByEntities(old, now))
    if (users.length > 0) result.warnings.push(`the change to &${entity}; alters ${count(users.length, 'document')}`);
  if (proposals.length > 0 && xeps.length > 0)
    result.errors.push(
      `a new ProtoXEP must not be mixed with changes to ${listed(xeps.map(nameOf), 'and')}; open a pull request for each`,
    );
  checkTitle(result, options.title === undefined ? undefined : squash(options.title), proposals, xeps);
  return settle(result, faults.length === 0);
}
