import { latestRevision, type Header } from '../../document/header.js';
import { compareVersions, versionKey } from '../../document/version.js';
import { element, type Element } from '../../document/xml/tree.js';
import type { PageContext } from '../context.js';

/** The XEP's own history decides, since 2.5rc3 came before 2.5. A version that it never had is compared by its numbers. */
function isBehind(version: string, header: Header): boolean {
  const place = header.revisions.findIndex((each) => versionKey(each.version) === versionKey(version));
  return place < 0
    ? /^\d/.test(version) && compareVersions(versionKey(version), versionKey(latestRevision(header).version)) < 0
    : place > 0;
}

/** `inSite` makes a link of a path in the site. */
export function implementations(
  header: Header,
  { implementations: all = [], attic = {} }: PageContext,
  inSite: (path: string | undefined) => string | undefined,
): Element | undefined {
  const since = new Map(Object.entries(attic).map(([version, links]) => [versionKey(version), links.since]));
  const rows = all.map((each) =>
    element('implementation', {
      ...each,
      behind: isBehind(each.version, header),
      changes: inSite(since.get(versionKey(each.version))),
    }),
  );
  return rows.length > 0 ? element('implementations', { count: rows.length }, rows) : undefined;
}
