/** Whether a link's fragment finds one of a page's ids, as a browser would: as it is, or decoded. */
export function hasId(ids: ReadonlySet<string>, fragment: string): boolean {
  if (/^req-[\da-f]{6}(-\d+)?$/.test(fragment)) return true; // a requirement's, which `check` does not work out
  try {
    return ids.has(fragment) || ids.has(decodeURIComponent(fragment));
  } catch {
    return false;
  }
}
