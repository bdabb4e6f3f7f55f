import { readFileSync } from 'node:fs';
import { knownStatus, RETIRED_STATUSES, statusLabel } from '../document/vocabulary.js';
import { screenFonts } from '../render/fonts.js';
import { hash, hashJson } from '../repository/hash.js';
import { formatJson } from '../repository/json.js';
import type { Templates } from '../repository/templates.js';
import type { Catalog } from './catalog.js';
import { formatFeed, formatSitemap } from './feeds.js';
import type { Format } from './formats.js';
import { indexPages } from './index-pages.js';
import { defineNamespaces, type Definition } from './namespaces.js';
import type { Site, SiteFile } from './site.js';
import { formatXeplist, listEntries } from './xeplist.js';

const WITH_PAGES: Format[] = ['html', 'index'];

/** Assets that no published page links to. */
const UNPUBLISHED = /^assets\/(print|preview)\./;

/** A file that costs no more to make than to check. */
export const readyFile = (path: string, formats: Format[], content: string): SiteFile => ({
  path,
  formats,
  key: hash(content),
  produce: () => content,
});

/** Stylesheets, scripts and fonts. */
export function assetFiles(templates: Templates): SiteFile[] {
  const fonts = screenFonts();
  return [
    ...templates
      .list('assets')
      .filter((path) => !UNPUBLISHED.test(path))
      .map((path) => ({ path, formats: WITH_PAGES, key: '', produce: () => templates.read(path) })),
    ...[...fonts.files].map(([name, file]) => ({
      path: `assets/fonts/${name}`,
      formats: WITH_PAGES,
      key: '',
      produce: () => readFileSync(file),
    })),
    ...(templates.list('assets').includes('assets/fonts.css')
      ? []
      : [readyFile('assets/fonts.css', WITH_PAGES, fonts.css)]),
  ];
}

/** What cards and the search know of each XEP. Pages hold none of it, so a new abstract rebuilds no other page. */
export function catalogScript({ xeps }: Catalog, definitions: Definition[]): SiteFile {
  const namespaces = new Map<string | undefined, string[]>();
  for (const { name, xep } of definitions)
    namespaces.set(xep.ref.number, [...(namespaces.get(xep.ref.number) ?? []), name]);
  const rows = [...xeps].map(([number, { header }]) => {
    const { title, abstract, shortname, status } = header;
    const retired = RETIRED_STATUSES.includes(status);
    return {
      number,
      title,
      abstract,
      shortname,
      status: knownStatus(status),
      label: statusLabel(status),
      retired,
      namespaces: namespaces.get(number) ?? [],
    };
  });
  return readyFile('assets/catalog.js', WITH_PAGES, `window.xepCatalog = ${JSON.stringify(rows)};\n`);
}

/** Every file that is made from the whole catalog, the search index aside. */
export function siteFiles(site: Site): SiteFile[] {
  const {
    catalog,
    surroundings,
    repository: { config },
  } = site;
  const definitions = defineNamespaces(catalog.xeps.values());
  const entries = listEntries(catalog.summaries);
  const listKey = hashJson(entries);
  const pages = [...indexPages(catalog, definitions, surroundings, config)].map(([name, tree]): SiteFile => ({
    path: `${name}.html`,
    formats: ['index'],
    key: hashJson(tree),
    produce: () => site.html('index.xsl', tree),
  }));
  return [
    ...(surroundings.mode === 'site' ? [...assetFiles(site.templates), catalogScript(catalog, definitions)] : []),
    ...pages,
    {
      path: 'xeplist.xml',
      formats: ['index'],
      key: hash(listKey, catalog.summaries.map(({ header }) => Number(header.shortnameIsEntity)).join('')),
      produce: () => formatXeplist(catalog.summaries),
    },
    { path: 'xeplist.json', formats: ['index'], key: listKey, produce: () => formatJson(entries) },
    readyFile('feed.atom', ['index'], formatFeed(catalog, config)),
    readyFile('sitemap.xml', ['index'], formatSitemap(catalog, config)),
  ];
}
