import { suggester, unescapeUrl } from '../../../common/words.js';

/** Whether a link's fragment finds one of a page's ids, as a browser would: as it is, or decoded. */
export const hasId = (ids: ReadonlySet<string>, fragment: string): boolean =>
  ids.has(fragment) || ids.has(unescapeUrl(fragment));

export const isRequirementId = (fragment: string): boolean => fragment.startsWith('req-');

const LOST_REQUIREMENT = "A requirement's id changes with its wording. `xep requirements` lists the present ones.";

/** What to say of a fragment that a page lacks. A requirement's id is a hash, so one that looks like it is no help. */
export function fragmentHints(ids: ReadonlySet<string>): (fragment: string, fallback: string) => string {
  const suggestion = suggester(() => [...ids].filter(Boolean).map((id) => `#${id}`));
  return (fragment, fallback) =>
    /^req-[\da-f]{6}\b/.test(fragment) ? LOST_REQUIREMENT : suggestion(`#${fragment}`, fallback);
}
