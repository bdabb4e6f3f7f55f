import { nameOf } from '../../check/changes/changed-files.js';
import type { Corpus } from '../../check/corpus.js';
import { listed } from '../../common/words.js';
import { substanceOf } from '../../diff/editorial/substance.js';
import type { XepDocument } from '../../document/document.js';
import { approverOf, latestRevision } from '../../document/header.js';
import { exactText, readingOf } from '../../document/reading/layout.js';
import { compareVersions, isEditorialStep, nextVersion, versionKey, versionParts } from '../../document/version.js';
import { statusLabel } from '../../document/vocabulary.js';
import { child, childElements } from '../../document/xml/tree.js';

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

/** The change to one document. */
export interface DocumentChange {
  before: XepDocument;
  after: XepDocument;
  /** The XEPs as they were before it. */
  corpus: Corpus;
  isByAuthors(): boolean;
}

type Step = 'minor' | 'patch';

const AUTHORS_DECIDE = /^(Experimental|Deferred)$/;

/** A document's reading as text, without some of its header's fields. */
function textWithout({ root }: XepDocument, fields: RegExp): string {
  const reading = readingOf(root);
  const header = child(reading, 'header');
  if (header) header.children = header.children.filter((node) => node.type !== 'element' || !fields.test(node.name));
  return exactText([reading]);
}

/** The legal notice is the XSF's, and not the authors' to change. */
export function changesLegalNotice({ before, after }: DocumentChange): boolean {
  const noticeOf = ({ root }: XepDocument): string =>
    exactText(childElements(child(root, 'header'), 'legal').map(readingOf));
  return noticeOf(before) !== noticeOf(after);
}

/** The row of the XSF's table that fits first, and the part of the version that it wants raised. */
function rowFor(change: DocumentChange, substance: string | undefined): { reasons: Verdict['reasons']; step?: Step } {
  const { header, ref } = change.before;
  const name = nameOf(ref);
  if (!substance) return { reasons: [['Editorial Change', `${name} keeps its meaning`]], step: 'patch' };

  // Only the approver can take a XEP out of its authors' hands, so the new status counts too.
  const status = [header.status, change.after.header.status].find((each) => !AUTHORS_DECIDE.test(each));
  if (status !== undefined) {
    const approver = approverOf(header);
    const label =
      approver === 'Board' ? 'Needs Board' : approver === 'Editor' ? 'Needs Editor Action' : 'Needs Council';
    const state = `${name} ${status === header.status ? 'is' : 'becomes'} ${statusLabel(status)}`;
    return { reasons: [[label, `${state}, so the ${approver} must approve: ${substance}`]], step: 'minor' };
  }

  const reasons: Verdict['reasons'] = [];
  if (changesLegalNotice(change)) reasons.push(['Needs Editor Action', `${name} gets another legal notice`]);
  if (change.isByAuthors()) {
    reasons.push(['Ready to Merge', `${name} is ${header.status}, and the change is its authors' own`]);
    return { reasons };
  }
  const authors = listed(header.authors.map((author) => author.name));
  reasons.push(['Needs Author', `${name} is ${header.status}, so ${authors} must agree: ${substance}`]);
  if (header.status === 'Deferred')
    reasons.push(['Needs Editor Action', `${name} is Deferred, and a substantive change makes it Experimental`]);
  return { reasons, step: 'minor' };
}

/** A Last Call or a deferral, with no other change, needs no revision. */
function isProcessAlone({ before, after }: DocumentChange): boolean {
  const hasMoved =
    before.header.status !== after.header.status || before.header.lastcalls.join() !== after.header.lastcalls.join();
  const processFields = /^(status|lastcall)$/;
  return (
    hasMoved &&
    /^(Proposed|Deferred)$/.test(after.header.status) &&
    textWithout(before, processFields) === textWithout(after, processFields)
  );
}

function substanceOfChange({ before, after, corpus }: DocumentChange): string | undefined {
  if (before.header.status !== after.header.status) return `the status was ${statusLabel(before.header.status)}`;
  return substanceOf(before, after, corpus);
}

/** Judges a XEP that only an entity file has changed. Its own file has not, so it needs no version block. */
export const judgeReached = (change: DocumentChange): Verdict['reasons'] =>
  rowFor(change, substanceOfChange(change)).reasons;

/** Judges a change to a XEP's own file: who must agree to it, and whether its version fits. */
export function judge(change: DocumentChange): Verdict {
  const { before, after } = change;
  const name = nameOf(before.ref);
  const old = latestRevision(before.header).version;
  const now = latestRevision(after.header).version;
  const isAdvanced = before.header.status !== after.header.status && /^(Draft|Active|Final)$/.test(after.header.status);
  const substance = substanceOfChange(change);
  const { reasons, step } = rowFor(change, substance);
  const verdict: Verdict = { reasons, errors: [], warnings: [] };
  const askForVersion = (why: string): void => {
    const advice = isAdvanced ? '' : `; it should be ${nextVersion(old, step ?? 'minor')}`;
    reasons.push(['Needs Version Block', `${name} ${why}${advice}`]);
  };

  if (versionKey(old) === versionKey(now)) {
    if (!isProcessAlone(change)) askForVersion(`is still at version ${now}`);
    return verdict;
  }
  if (!/^\d+\.\d+\.\d+$/.test(now)) verdict.errors.push(`${name}: the version "${now}" is not of the form x.y.z`);
  if (compareVersions(now, old) < 0) askForVersion(`falls from version ${old} to ${now}`);
  else if (versionParts(now)[0] > versionParts(old)[0] && !isAdvanced) {
    askForVersion(`jumps to version ${now}`);
    verdict.errors.push(
      `${name} is ${statusLabel(after.header.status)}, and only its advancement can make it version ${now}`,
    );
  } else if (step && isEditorialStep(old, now) !== (step === 'patch'))
    askForVersion(
      `has ${substance ? 'a change that is not proved editorial' : 'only an editorial change'}, but version ${now}`,
    );
  if (substance && isEditorialStep(old, now))
    verdict.warnings.push(`${name}: version ${now} is patch-level, but ${substance}`);
  return verdict;
}

/** The XSF's table is for numbered XEPs. A proposal needs nobody's approval; the template and the README are the Editor's. */
export function judgeUnnumbered(change: DocumentChange): Verdict['reasons'] {
  const { ref } = change.before;
  const substance = substanceOf(change.before, change.after, change.corpus);
  if (!substance) return [];
  if (ref.kind === 'inbox' && !changesLegalNotice(change))
    return [['Ready to Merge', `${ref.path} is a proposal, and needs nobody's approval`]];
  return [['Needs Editor Action', `the Editor must agree to the change to ${ref.path}: ${substance}`]];
}

export interface Reason {
  label: Label;
  file: string;
  reason: string;
}

/** The reasons that hold for the whole: Editorial Change must hold for every XEP, and Ready to Merge waits for no one. */
export function reasonsOfWhole(reasons: Reason[], faults: string[]): Reason[] {
  const has = (pattern: RegExp): boolean => reasons.some(({ label }) => pattern.test(label));
  const without = (pattern: RegExp): Reason[] => reasons.filter(({ label }) => !pattern.test(label));
  if (has(/^invalid$/)) return reasons.filter(({ label }) => label === 'invalid');
  if (faults.length > 0 || has(/^Needs (?!Version)/)) return without(/^(Editorial Change|Ready to Merge)$/);
  if (has(/^Ready to Merge$/)) return without(/^Editorial Change$/);
  const kept = has(/^ProtoXEP$/) ? without(/^Editorial Change$/) : reasons;
  return [...kept, { label: 'Ready to Merge', file: kept[0]?.file ?? '', reason: 'nobody else has to agree' }];
}
