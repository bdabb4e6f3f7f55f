import { approverOf } from '../document/header.js';
import { element } from '../document/xml/tree.js';
import { nextVersion } from '../document/version.js';
import { RETIRED_STATUSES } from '../document/vocabulary.js';
import { addDays, requireDate } from '../repository/dates.js';
import { findDocument } from '../repository/documents.js';
import type { EditResult } from '../repository/plan.js';
import { UsageError } from '../repository/problem.js';
import type { Repository } from '../repository/repository.js';
import { listed } from '../repository/words.js';
import { edit, type Desk, type EditOptions } from './desk.js';
import type { Draft } from './draft.js';
import type { Step } from './lifecycle.js';
import { move, summaryOf } from './move.js';
import { deferralDate, LAST_CALL_DAYS } from './timing.js';

/** A step that sets the status and adds a minor revision. `more` makes its other changes, and returns the usual remark. */
function withRevision(
  repository: Repository,
  step: Step,
  given: string,
  options: EditOptions,
  more: (desk: Desk, draft: Draft, byVote: string) => string,
): Promise<EditResult> {
  return edit(repository, [step, given], options, (desk) => {
    const draft = desk.openXep(given);
    const status = move(desk, draft, step);
    const version = nextVersion(draft.version, 'minor');
    desk.sign(draft, version, more(desk, draft, desk.byVote(approverOf(draft.document.header))));
    return summaryOf(draft, status, version);
  });
}

/** Adds a minor revision, or with `editorial` a patch. A minor one brings a Deferred XEP back (XEP-0001 §7). */
export function revise(
  repository: Repository,
  given: string,
  options: EditOptions & { editorial?: boolean } = {},
): Promise<EditResult> {
  return edit(repository, ['revise', given], options, (desk) => {
    const ref = findDocument(repository, given);
    const draft = ref.kind === 'inbox' ? desk.open(ref) : desk.openXep(given);
    const revived = !options.editorial && draft.document.header.status === 'Deferred';
    // A ProtoXEP stays below 0.1.0 until it is accepted.
    const version = nextVersion(
      draft.version,
      options.editorial || (ref.kind === 'inbox' && /^0\.0\b/.test(draft.version)) ? 'patch' : 'minor',
    );
    desk.sign(draft, version, options.editorial ? 'Editorial changes.' : 'Revised.');
    return revived
      ? summaryOf(draft, move(desk, draft, 'revive'), version)
      : `${ref.number ? draft.label : ref.name}: version ${version}`;
  });
}

/** Opens a Last Call, or extends one. It adds no revision. `convert` is for a Historical XEP on its way to the standards track. */
export function lastCall(
  repository: Repository,
  given: string,
  options: EditOptions & { until?: string; convert?: boolean } = {},
): Promise<EditResult> {
  return edit(repository, ['lastcall', given], options, (desk) => {
    const draft = desk.openXep(given);
    const {
      status,
      lastcalls: [current = ''],
    } = draft.document.header;
    const isOpen = status === 'Proposed' && current >= desk.today;
    const earliest = addDays(desk.today, LAST_CALL_DAYS);
    if (isOpen && options.until === undefined && requireDate(current, 'the last <lastcall>') >= earliest) {
      desk.notes.push('To extend it, give --until.');
      return `${draft.label}: the Last Call already runs until ${current}`;
    }
    const until = options.until === undefined ? earliest : requireDate(options.until, '--until');
    move(desk, draft, 'lastcall', options.convert);
    if (until < earliest)
      desk.object(`a Last Call lasts at least ${LAST_CALL_DAYS} days (XEP-0001 §8)`, `Choose ${earliest} or later.`);
    if (isOpen && until < current)
      desk.object(`the Last Call already runs until ${current}`, 'Choose a later day to extend it.');
    if (until !== current) draft.add(element('lastcall', {}, [until]));
    return `${draft.label}: Last Call ${isOpen ? 'extended ' : ''}until ${until}`;
  });
}

/** Defers one XEP at the desk, and returns the summary. */
export function deferDraft(desk: Desk, draft: Draft, revision: boolean): string {
  const status = move(desk, draft, 'defer');
  const version = revision ? nextVersion(draft.version, 'minor') : undefined;
  if (version) desk.sign(draft, version, 'Deferred for lack of activity.');
  return summaryOf(draft, status, version);
}

/** Defers a XEP. With `revision: false` the version stays. */
export function defer(
  repository: Repository,
  given: string,
  options: EditOptions & { revision?: boolean } = {},
): Promise<EditResult> {
  return edit(repository, ['defer', given], options, (desk) => {
    const draft = desk.openXep(given);
    const due = deferralDate(draft.document.header);
    if (due && due > desk.today) desk.notes.push(`${draft.label} was not due until ${due}.`);
    return deferDraft(desk, draft, options.revision ?? true);
  });
}

/** Brings a Deferred or Proposed XEP back to Experimental. */
export const revive = (repository: Repository, given: string, options: EditOptions = {}): Promise<EditResult> =>
  withRevision(
    repository,
    'revive',
    given,
    options,
    (_, { document }, byVote) => `Returned to Experimental${document.header.status === 'Proposed' ? byVote : ''}.`,
  );

/** Records that the authors have withdrawn a XEP. */
export const retract = (repository: Repository, given: string, options: EditOptions = {}): Promise<EditResult> =>
  withRevision(repository, 'retract', given, options, () => 'Retracted at the request of its authors.');

/** Records that a Proposed XEP was voted down. */
export const reject = (repository: Repository, given: string, options: EditOptions = {}): Promise<EditResult> =>
  withRevision(repository, 'reject', given, options, (_desk, _draft, byVote) => `Rejected${byVote}.`);

/** Writes both sides of a supersession, and returns it as the end of a remark. An RFC has only the one side. */
function supersede(desk: Desk, draft: Draft, by: string | undefined): string {
  if (by === undefined) return '';
  const rfc = /^RFC[- ]?(\d+)$/i.exec(by)?.[1];
  const successor = rfc ? undefined : desk.openXep(by);
  if (successor === draft)
    throw new UsageError(`${draft.label} cannot supersede itself`, 'Give --by the XEP that replaces it.');
  if (successor && RETIRED_STATUSES.includes(successor.document.header.status))
    desk.object(
      `${successor.label} is itself ${successor.document.header.status}, so it can supersede nothing`,
      `Give --by ${listed(successor.document.header.supersededBy) || 'a XEP that is in use'}.`,
    );
  const label = successor?.label ?? `RFC ${rfc}`;
  draft.addSpec('supersededby', label);
  successor?.addSpec('supersedes', draft.label);
  return ` Superseded by ${label}.`;
}

/** Deprecates a XEP. `by` names its successor, and `expires` the day when it is to become Obsolete (XEP-0001 §12). */
export function deprecate(
  repository: Repository,
  given: string,
  options: EditOptions & { by?: string; expires?: string } = {},
): Promise<EditResult> {
  return withRevision(repository, 'deprecate', given, options, (desk, draft, byVote) => {
    if (options.expires !== undefined) {
      if (requireDate(options.expires, '--expires') <= desk.today)
        desk.object(`the expiry date ${options.expires} is not in the future`, 'Six months on is usual.');
      draft.set('expires', options.expires);
    }
    return `Deprecated${byVote}.${supersede(desk, draft, options.by)}`;
  });
}

/** Makes a Deprecated XEP Obsolete, and drops its expiry date. */
export function obsolete(
  repository: Repository,
  given: string,
  options: EditOptions & { by?: string } = {},
): Promise<EditResult> {
  return withRevision(repository, 'obsolete', given, options, (desk, draft, byVote) => {
    draft.drop('expires');
    return `Made Obsolete${byVote}.${supersede(desk, draft, options.by)}`;
  });
}
