import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { PageContext } from '../render/context.js';
import { readDocument, type DocumentRef } from '../repository/documents.js';
import { pathWithin } from '../repository/files.js';
import { hash, hashJson } from '../repository/hash.js';
import { besideXeps } from '../repository/repository.js';
import type { Extension, Site, SiteFile } from './site.js';
import type { Summary } from './summary.js';
import { Attic, atticName, isSafeVersion } from '../attic/attic.js';

/** A version whose text is at hand, with a stamp that changes when the text does. */
interface Text {
  version: string;
  ref: DocumentRef;
  stamp(): string;
}

/** Files in the attic are never rewritten, so their size is stamp enough. */
const sizeOf = (file: string): string => String(statSync(file).size);

function diffFile(site: Site, from: Text, to: Text): SiteFile {
  const { ref } = to;
  const name = `diff/${ref.name}-${from.version}-${to.version}`;
  return {
    path: `${name}.html`,
    formats: ['html'],
    key: hash(from.stamp(), to.stamp(), hashJson(site.surroundings)),
    async produce() {
      const [{ Loader }, { compareDocuments }, { prepareDiff }] = await Promise.all([
        import('../document/document.js'),
        import('../diff/compare.js'),
        import('../diff/page.js'),
      ]);
      const loader = new Loader(site.repository);
      const diff = compareDocuments(loader.require(from.ref), loader.require(ref));
      return site.html('diff.xsl', prepareDiff(diff, name, site.surroundings, site.repository.config));
    },
  };
}

/** Publishes the attic under `attic/` and the diffs between its neighbouring versions, and links them from the revision history. */
export const atticExtension =
  (out?: string): Extension =>
  async (site) => {
    const { repository, catalog } = site;
    const attic = Attic.of(repository);
    const isInPlace = out !== undefined && pathWithin(join(out, 'attic'), attic.folder) === '';
    const published = isInPlace
      ? []
      : [...attic.names].filter((name) => /^[xj]ep-\d{4}-.*\.(html|xml)$/.test(name) && attic.holds(name));
    const files: SiteFile[] = published.map((name) => {
      const file = join(attic.folder, name);
      return { path: `attic/${name}`, formats: ['html'], key: sizeOf(file), produce: () => readFileSync(file) };
    });
    const entities = hash(repository.files.read(besideXeps(repository, 'xep.ent')) ?? '');

    const linksOf = ({ ref, header }: Summary): NonNullable<PageContext['attic']> => {
      const { number = '' } = ref;
      const versions = [...new Set(header.revisions.map(({ version }) => version))].filter(isSafeVersion);
      const texts = versions.flatMap((version, age): Text | [] => {
        const file = attic.sourceOf(number, version);
        if (file)
          return {
            version,
            ref: { ...ref, path: `attic/${atticName(number, version)}.xml`, outside: file },
            stamp: () => sizeOf(file),
          };
        return age === 0 && !site.failed.has(ref.name)
          ? { version, ref, stamp: () => hash(readDocument(repository, ref), entities) }
          : [];
      });
      const diffs = new Map(
        texts.slice(1).map((from, index) => [texts[index]?.version, diffFile(site, from, texts[index] as Text)]),
      );
      files.push(...diffs.values());
      const links = versions.map((version) => {
        const page = attic.pageOf(number, version);
        return [version, { page: page && `attic/${page}`, changes: diffs.get(version)?.path }] as const;
      });
      return Object.fromEntries(links.filter(([, { page, changes }]) => page ?? changes));
    };
    const links = new Map([...catalog.xeps.values()].map((summary) => [summary.ref.name, linksOf(summary)]));
    return { files, context: ({ ref }) => ({ attic: links.get(ref.name) ?? {} }) };
  };
