import { Loader, type Described } from '../document/document.js';
import { currentDate } from '../repository/dates.js';
import { listXeps, xepRef } from '../repository/documents.js';
import type { EditResult } from '../repository/plan.js';
import type { Problem } from '../repository/problem.js';
import type { Repository } from '../repository/repository.js';
import { count } from '../repository/words.js';
import { edit, type EditOptions } from './desk.js';
import { deferDraft } from './steps.js';
import { deferralDate, lastActivity } from './timing.js';

export interface Deferral {
  number: string;
  title: string;
  /** The last substantive revision. */
  version: string;
  date: string;
  due: string;
}

/** Every Experimental XEP, with the day on which it is to be deferred. */
export function deferralsOf(documents: Described[]): Deferral[] {
  return documents.flatMap(({ ref: { number }, header }) => {
    const [due, last] = [deferralDate(header), lastActivity(header)];
    return number && due && last ? { number, title: header.title, version: last.version, date: last.date, due } : [];
  });
}

/** The Experimental XEPs that have had no substantive revision for twelve months (XEP-0001 §7), of all or `among` some numbers. */
export function dueDeferrals(
  repository: Repository,
  today?: string,
  among?: string[],
): { deferrals: Deferral[]; problems: Problem[] } {
  const date = currentDate(today);
  const { documents, problems } = new Loader(repository).describe(
    listXeps(repository).filter(({ number = '' }) => among?.includes(number) ?? true),
  );
  return { deferrals: deferralsOf(documents).filter(({ due }) => due <= date), problems };
}

/** Defers all that are due, in one edit. */
export function applyDeferrals(
  repository: Repository,
  options: EditOptions & { revision?: boolean; among?: string[] } = {},
): Promise<EditResult> {
  return edit(repository, ['deferrals'], options, (desk) => {
    const { deferrals, problems } = dueDeferrals(repository, desk.today, options.among);
    desk.problems.push(...problems);
    for (const { number } of deferrals)
      deferDraft(desk, desk.open(xepRef(repository, number)), options.revision ?? true);
    return deferrals.length > 0 ? `Defer ${count(deferrals.length, 'XEP')} for lack of activity` : 'No deferral is due';
  });
}
