import { Loader } from '../document/document.js';
import { statusLabel } from '../document/vocabulary.js';
import { LAST_CALL_DAYS, finalDate } from '../editor/timing.js';
import { addDays, currentDate } from '../repository/dates.js';
import { findDocument } from '../repository/documents.js';
import { UsageError, XepError, type Problem } from '../repository/problem.js';
import type { Repository } from '../repository/repository.js';
import { openTemplates } from '../repository/templates.js';
import { listEntries } from '../site/pages/xeplist.js';
import { changesBetween, comparisonProblems } from './changes.js';
import { composeMail } from './mail/compose.js';
import { sendMails, type Delivery, type SendOptions } from './mail/send.js';
import { readState, type State } from './state.js';

/** Each kind of announcement is sent unless it is set to `false`. */
export interface AnnounceOptions extends SendOptions {
  proto?: boolean;
  /** Updates that change only the patch level. */
  editorial?: boolean;
  /** All other news of numbered XEPs. */
  nonEditorial?: boolean;
}

export interface AnnounceResult {
  deliveries: Delivery[];
  problems: Problem[];
}

export function announceStates(
  repository: Repository,
  old: State,
  now: State,
  options: AnnounceOptions,
): Promise<Delivery[]> {
  const templates = openTemplates(repository);
  const mails = changesBetween(old, now).flatMap(({ action, after, editorial, newVersion }) => {
    const wanted = action === 'PROTO' ? options.proto : editorial ? options.editorial : options.nonEditorial;
    return action && wanted !== false ? composeMail(action, after, repository.config, templates, { newVersion }) : [];
  });
  return sendMails(repository, mails, options);
}

/** Announces what changed between two states, each an xeplist.xml or a git revision. */
export async function announce(
  repository: Repository,
  from: string,
  to: string,
  options: AnnounceOptions,
): Promise<AnnounceResult> {
  const [old, now] = [readState(repository, from), readState(repository, to)];
  return { deliveries: await announceStates(repository, old, now, options), problems: comparisonProblems(old, now) };
}

/** Sends a Call for Experience, which comes before a Stable XEP is made Final (XEP-0001 §9.1). */
export async function callForExperience(
  repository: Repository,
  xep: string,
  options: SendOptions & { days?: number; force?: boolean },
): Promise<AnnounceResult> {
  const { days = LAST_CALL_DAYS, force } = options;
  const document = new Loader(repository).require(findDocument(repository, xep));
  const [entry] = listEntries([document]);
  if (!entry?.accepted)
    throw new UsageError(`${document.ref.path} is not a numbered XEP`, 'Give -x the number of a Stable XEP.');
  const [today, earliest = ''] = [currentDate(options.today), finalDate(document.header)];
  const objection =
    entry.status !== 'Draft'
      ? `XEP-${document.ref.number} is ${statusLabel(entry.status)}, not Stable`
      : earliest > today
        ? `XEP-${document.ref.number} will have been Stable for six months only on ${earliest}`
        : days < LAST_CALL_DAYS && `a Call for Experience lasts at least ${LAST_CALL_DAYS} days`;
  if (objection && !force) throw new XepError(`${objection} (XEP-0001 §9.1)`, '--force sends it all the same.');
  const mail = composeMail('CFE', entry, repository.config, openTemplates(repository), { until: addDays(today, days) });
  return { deliveries: await sendMails(repository, [mail], options), problems: [] };
}
