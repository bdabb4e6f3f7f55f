import { addTo } from '../common/collections.js';
import { compareText } from '../common/problem.js';
import type { Described } from '../document/document.js';
import { compareVersions, versionKey } from '../document/version.js';
import { element, type Attributes, type Element } from '../document/xml/tree.js';
import { urlPath } from '../render/context.js';
import type { Attic } from './attic.js';

/** The input of attic.xsl: every version once, by XEP. `xeps` are the site's documents, by published name. */
export function prepareListing(attic: Attic, xeps: ReadonlyMap<string, Described>, chrome: Attributes): Element {
  const byXep = new Map<string, string[]>();
  for (const { number, version } of attic.versions().flatMap((files) => files.slice(0, 1)))
    addTo(byXep, number, version);
  const rows = [...byXep]
    .sort(([a], [b]) => compareText(a, b))
    .map(([number, versions]) => {
      const id = `xep-${number}`;
      const header = xeps.get(id)?.header;
      const links = versions
        .sort((a, b) => compareVersions(versionKey(b), versionKey(a)))
        .map((version) =>
          element('version', {
            label: version || 'unnumbered',
            href: urlPath(attic.pageOf(number, version) ?? attic.sourceOf(number, version) ?? ''),
            date: header?.revisions.find((each) => versionKey(each.version) === versionKey(version))?.date,
          }),
        );
      return element('xep', { id, name: number, title: header?.title, href: header && `../${id}.html` }, links);
    });
  return element('attic', { ...chrome, count: rows.length }, rows);
}
