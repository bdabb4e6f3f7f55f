import { alteredByEntities, changedDocuments, nameOf } from '../check/changes/changed-files.js';
import { Loader, type XepDocument } from '../document/document.js';
import { approverOf } from '../document/header.js';
import { isEditorialStep } from '../document/version.js';
import { statusLabel } from '../document/vocabulary.js';
import { listDocuments, type DocumentRef } from '../repository/documents.js';
import { atRevision } from '../repository/git-files.js';
import { forkPoint, git } from '../repository/git.js';
import type { Repository } from '../repository/repository.js';
import { count, listed, squash } from '../repository/words.js';
import { listEntries, type ListEntry } from '../site/pages/xeplist.js';
import { changeOf } from './changes.js';
import { isMaterial } from '../diff/requirements.js';
import { compareDocuments } from '../diff/compare.js';

export type Label =
  'ProtoXEP' | 'Needs Author' | 'Needs Council' | 'Needs Board' | 'Needs Version Block' | 'Needs Editor Action';

export interface Triage {
  labels: Label[];
  reasons: { label: Label; file: string; reason: string }[];
  /** The title that the pull request should have, or begin with. */
  title?: string;
  /** What must be put right before it can be merged. */
  errors: string[];
  warnings: string[];
}

const AUTHORS_DECIDE = /^(Experimental|Proposed|Deferred)$/;

/** Whether every commit to a file is by one of its authors. The older text says who they are, so nobody can add themselves. */
function isByAuthors(root: string, base: string, { ref, header }: XepDocument): boolean {
  const known = new Set(
    header.authors.flatMap(({ name, email, jid }) => [name, email, jid]).map((each) => each?.toLowerCase()),
  );
  const commits = git(root, [
    'log',
    '--no-merges',
    '--no-show-signature',
    '--format=%an%x00%ae',
    `${base}..HEAD`,
    '--',
    ref.path,
  ]).toLowerCase();
  return commits !== '' && commits.split('\n').every((commit) => commit.split('\0').some((each) => known.has(each)));
}

function triageXep(result: Triage, root: string, base: string, before: XepDocument, after: XepDocument): void {
  const { ref, header } = before;
  const name = nameOf(ref);
  const add = (label: Label, reason: string): unknown => result.reasons.push({ label, file: ref.path, reason });
  const [old, now] = listEntries([before, after]) as [ListEntry, ListEntry];
  const { newVersion } = changeOf(ref.name, old, now);
  const isPatch = isEditorialStep(old.lastRevision.version, now.lastRevision.version);
  const requirements = compareDocuments(before, after).requirements.filter(isMaterial);
  const approver = approverOf(header);

  if (!AUTHORS_DECIDE.test(header.status)) {
    add(
      approver === 'Board' ? 'Needs Board' : approver === 'Editor' ? 'Needs Editor Action' : 'Needs Council',
      `${name} is ${statusLabel(header.status)}, so the ${approver} must approve a change`,
    );
  } else if (!isByAuthors(root, base, before)) {
    add(
      'Needs Author',
      `${name} is ${header.status}, so an author must agree: ${listed(header.authors.map((author) => author.name))}`,
    );
  }
  if (!newVersion) add('Needs Version Block', `${name} is still at version ${now.lastRevision.version}`);
  if (header.status === 'Deferred' && (newVersion ? !isPatch : requirements.length > 0))
    add('Needs Editor Action', `${name} is Deferred, and a substantive change makes it Experimental`);
  if (isPatch && requirements.length > 0) {
    const places = listed([...new Set(requirements.map(({ where }) => `"${where}"`))], 'and');
    result.warnings.push(
      `${name}: version ${now.lastRevision.version} is patch-level, but changes ${count(requirements.length, 'requirement')}, in ${places}`,
    );
  }
}

/** Labels the change from a base revision to the working tree, as the Editor would a pull request. */
export function triage(repository: Repository, options: { base: string; title?: string }): Triage {
  const base = forkPoint(repository.root, options.base);
  const old = atRevision(repository, base, true);
  const result: Triage = { labels: [], reasons: [], errors: [], warnings: [] };
  const [oldPaths, newPaths] = [old, repository].map((each) => new Set(listDocuments(each).map(({ path }) => path)));
  const load = (from: Repository, ref: DocumentRef): XepDocument | undefined =>
    new Loader(from).load(ref, { validate: false }).document;
  const changed = changedDocuments(old, repository);
  const removed = listDocuments(old).filter(({ number, path }) => number && !newPaths?.has(path));
  const xeps = [...changed, ...removed].filter(({ number }) => number);
  const proposals: string[] = [];

  for (const ref of changed) {
    const isNew = !oldPaths?.has(ref.path);
    const [before, after] = [isNew ? undefined : load(old, ref), load(repository, ref)];
    const add = (label: Label, reason: string): unknown => result.reasons.push({ label, file: ref.path, reason });
    if (!after) result.errors.push(`${ref.path} does not load; \`xep check\` says why`);
    if (ref.kind === 'inbox' && isNew) {
      add('ProtoXEP', `${ref.path} is a new proposal`);
      proposals.push(after?.header.title ?? ref.name);
    } else if (ref.number && before && after) triageXep(result, repository.root, base, before, after);
    else if (ref.number && after)
      add(
        'Needs Editor Action',
        isNew
          ? `${nameOf(ref)} is new, and only the Editor gives out numbers`
          : `${nameOf(ref)} did not load before, so the change cannot be judged`,
      );
  }
  result.errors.push(
    ...removed.map((ref) => `${nameOf(ref)} is removed, but a published XEP stays, even when it is retracted`),
  );
  for (const [entity, users] of alteredByEntities(old, repository))
    if (users.length > 0) result.warnings.push(`the change to &${entity}; alters ${count(users.length, 'document')}`);

  const given = options.title === undefined ? undefined : squash(options.title);
  if (proposals.length > 0) {
    result.title = `ProtoXEP: ${proposals.join(', ')}`;
    if (xeps.length > 0)
      result.errors.push(
        `a new ProtoXEP must not be mixed with changes to ${listed(xeps.map(nameOf), 'and')}; open a pull request for each`,
      );
    if (given !== undefined && given.toLowerCase() !== result.title.toLowerCase())
      result.errors.push(`the title should be "${result.title}"`);
  } else if (xeps.length > 0) {
    result.title = `${xeps.map(nameOf).join(', ')}:`;
    const unnamed = xeps.filter(
      ({ number = '' }) => given !== undefined && !new RegExp(`\\bXEP[- ]?${number}\\b`, 'i').test(given),
    );
    if (unnamed.length > 0) result.errors.push(`the title should name ${listed(unnamed.map(nameOf), 'and')}`);
  }
  return { ...result, labels: [...new Set(result.reasons.map(({ label }) => label))].sort() };
}
