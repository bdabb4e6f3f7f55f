import { nameOf } from '../../check/changes/changed-files.js';
import type { XepDocument } from '../../document/document.js';
import { approverOf, latestRevision } from '../../document/header.js';
import { haveSameText } from '../../document/text/outline.js';
import { compareVersions, isEditorialStep, nextVersion, versionKey, versionParts } from '../../document/version.js';
import { statusLabel } from '../../document/vocabulary.js';
import { listed } from '../../repository/words.js';
import { substanceOf } from './substance.js';

export type Label =
  | 'invalid'
  | 'ProtoXEP'
  | 'Editorial Change'
  | 'Ready to Merge'
  | 'Needs Author'
  | 'Needs Council'
  | 'Needs Board'
  | 'Needs Version Block'
  | 'Needs Editor Action';

/** What the change to one XEP asks for. */
export interface Verdict {
  reasons: [Label, string][];
  errors: string[];
  warnings: string[];
}

const AUTHORS_DECIDE = /^(Experimental|Deferred)$/;

/** The row of the XSF's table that fits first, and the part of the version that it wants raised. */
function rowFor(
  before: XepDocument,
  after: XepDocument,
  substance: string | undefined,
  isByAuthors: () => boolean,
): { reasons: Verdict['reasons']; step?: 'minor' | 'patch' } {
  const [name, { header }] = [nameOf(before.ref), before];
  if (!substance) return { reasons: [['Editorial Change', `${name} keeps its meaning`]], step: 'patch' };
  // Only the approver can take a XEP out of its authors' hands, so the new status counts too.
  const status = [header.status, after.header.status].find((each) => !AUTHORS_DECIDE.test(each));
  if (status !== undefined) {
    const approver = approverOf(header);
    const label =
      approver === 'Board' ? 'Needs Board' : approver === 'Editor' ? 'Needs Editor Action' : 'Needs Council';
    return {
      reasons: [
        [
          label,
          `${name} ${status === header.status ? 'is' : 'becomes'} ${statusLabel(status)}, so the ${approver} must approve: ${substance}`,
        ],
      ],
      step: 'minor',
    };
  }
  if (isByAuthors())
    return { reasons: [['Ready to Merge', `${name} is ${header.status}, and the change is its authors' own`]] };
  const authors = listed(header.authors.map((author) => author.name));
  const reasons: Verdict['reasons'] = [
    ['Needs Author', `${name} is ${header.status}, so ${authors} must agree: ${substance}`],
  ];
  if (header.status === 'Deferred')
    reasons.push(['Needs Editor Action', `${name} is Deferred, and a substantive change makes it Experimental`]);
  return { reasons, step: 'minor' };
}

/** A Last Call or a deferral, with no other change, needs no revision. */
function isProcessAlone(before: XepDocument, after: XepDocument): boolean {
  const [old, now] = [before.header, after.header];
  const hasMoved = old.status !== now.status || old.lastcalls.join() !== now.lastcalls.join();
  return hasMoved && /^(Proposed|Deferred)$/.test(now.status) && haveSameText(before, after);
}

export function judge(before: XepDocument, after: XepDocument, isByAuthors: () => boolean): Verdict {
  const name = nameOf(before.ref);
  const [old = '', now = ''] = [before, after].map(({ header }) => latestRevision(header).version);
  const [[oldMajor], [major]] = [versionParts(old), versionParts(now)];
  const isAdvanced = before.header.status !== after.header.status && /^(Draft|Active|Final)$/.test(after.header.status);
  const substance =
    before.header.status === after.header.status
      ? substanceOf(before, after)
      : `the status was ${statusLabel(before.header.status)}`;
  const { reasons, step } = rowFor(before, after, substance, isByAuthors);
  const verdict: Verdict = { reasons, errors: [], warnings: [] };
  const block = (why: string): unknown =>
    reasons.push([
      'Needs Version Block',
      `${name} ${why}${isAdvanced ? '' : `; it should be ${nextVersion(old, step ?? 'minor')}`}`,
    ]);

  if (versionKey(old) === versionKey(now)) {
    if (!isProcessAlone(before, after)) block(`is still at version ${now}`);
    return verdict;
  }
  if (!/^\d+\.\d+\.\d+$/.test(now)) verdict.errors.push(`${name}: the version "${now}" is not of the form x.y.z`);
  if (compareVersions(now, old) < 0) block(`falls from version ${old} to ${now}`);
  else if (major > oldMajor && !isAdvanced) {
    block(`jumps to version ${now}`);
    verdict.errors.push(
      `${name} is ${statusLabel(after.header.status)}, and only its advancement can make it version ${now}`,
    );
  } else if (step && isEditorialStep(old, now) !== (step === 'patch'))
    block(`has ${substance ? 'a substantive' : 'only an editorial'} change, but version ${now}`);
  if (substance && isEditorialStep(old, now))
    verdict.warnings.push(`${name}: version ${now} is patch-level, but ${substance}`);
  return verdict;
}
