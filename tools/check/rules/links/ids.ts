/** Whether a link's fragment finds one of a page's ids, as a browser would: as it is, or decoded. */
export function hasId(ids: ReadonlySet<string>, fragment: string): boolean {
  try {
    return ids.has(fragment) || ids.has(decodeURIComponent(fragment));
  } catch {
    return false;
  }
}
