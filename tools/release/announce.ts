import type { Problem } from '../common/problem.js';
import { openTemplates } from '../repository/disk/templates.js';
import type { Repository } from '../repository/repository.js';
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
  const old = readState(repository, from);
  const now = readState(repository, to);
  return { deliveries: await announceStates(repository, old, now, options), problems: comparisonProblems(old, now) };
}
