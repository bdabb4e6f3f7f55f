import { join } from 'node:path';
import { absenceOf, Attic, isSafeVersion, parseName } from '../../attic/attic.js';
import { prepareListing } from '../../attic/listing.js';
import type { Marking } from '../../attic/marked-copy.js';
import { fileProblem } from '../../common/problem.js';
import { versionKey } from '../../document/version.js';
import { chromeAttributes, urlPath, type PageContext } from '../../render/context.js';
import { CONFIG_FILE } from '../../repository/config.js';
import { pathWithin } from '../../repository/disk/files.js';
import { hashJson } from '../../repository/disk/hash.js';
import type { DocumentRef } from '../../repository/documents.js';
import type { Implementation } from '../../xmpp/implementations.js';
import { taskFile, type OptionalPart, type SiteFile, type SiteInputs } from '../site.js';
import type { Summary } from '../summary.js';
import type { CopyOrder } from './attic-copy.js';
import type { DiffOrder } from './diff-page.js';

/** A version whose text is at hand, with the hash of that text. */
interface Text {
  version: string;
  ref: DocumentRef;
  hash: string;
}

/** What the pages of the XSF's tools ask for, and the template that answers. */
const ASKED_FOR = Object.entries({
  'assets/attic.css': ['attic/jep.css', 'attic/xmpp.css', 'attic/xmpp.v2.css', 'xmpp.css'],
  'attic/prettify.css': ['attic/prettify.css', 'prettify.css'],
  'attic/prettify.js': ['attic/prettify.js', 'prettify.js'],
}).flatMap(([template, paths]) => paths.map((path) => ({ template, path })));

/** A copy of every file of the attic, its listing, and the assets that it lacks. */
function atticFiles(site: SiteInputs, attic: Attic): SiteFile[] {
  const { catalog, surroundings, repository, templates, html } = site;
  const xeps = new Map(catalog.summaries.map((summary) => [summary.ref.name, summary]));
  const held = [...(site.folders.get('attic') ?? [])].filter(([name]) => attic.holds(name));
  const copies = held.map(([name, content]): SiteFile => {
    const { number, version = '', kind } = parseName(name) ?? {};
    const source = number && attic.sourceOf(number, version);
    const marking: Marking = {
      label: `XEP-${number}`,
      version,
      current: xeps.has(`xep-${number}`) ? `../xep-${number}.html` : undefined,
      listing: `index.html#xep-${number}`,
      source: source && urlPath(source),
    };
    const input: CopyOrder = {
      original: { file: attic.pathOf(name), ...content },
      marking: kind === 'html' ? marking : undefined,
    };
    const key = content.hash + JSON.stringify(input.marking);
    // A copy is quickly made, so a thread is given those of ten XEPs at once.
    const batch = `attic ${number?.slice(0, -1)}`;
    return taskFile(site, `attic/${name}`, key, { kind: 'attic copy', batch, input });
  });
  const listing = prepareListing(attic, xeps, chromeAttributes('attic/index', surroundings, repository.config));
  const supplied: SiteFile[] = [
    { path: 'attic/index.html', key: hashJson(listing), produce: () => html('attic.xsl', listing) },
    ...ASKED_FOR.map(({ path, template }): SiteFile => ({
      path,
      key: '',
      produce: () => templates.read(template),
    })),
  ];
  return [
    ...copies,
    ...supplied.filter(({ path }) => !path.startsWith('attic/') || !attic.holds(path.slice('attic/'.length))),
  ];
}

function diffFile(site: SiteInputs, from: Text, to: Text): SiteFile {
  const { ref } = to;
  const name = `diff/${ref.name}-${from.version}-${to.version}`;
  const input: DiffOrder = { from: from.ref, to: ref, name, surroundings: site.surroundings };
  const key = from.hash + to.hash + JSON.stringify(site.surroundings);
  return taskFile(site, `${name}.html`, key, { kind: 'diff page', batch: `diff ${ref.name}`, input });
}

/**
 * Publishes the attic under `attic/`, the diffs between its neighbouring versions, and those from each version that a
 * project implements to the current one.
 */
export function atticPart(site: SiteInputs, implementations?: Map<string, Implementation[]>): OptionalPart {
  const { repository, catalog, out } = site;
  const absence = absenceOf(repository);
  if (absence) {
    const problem = { ...fileProblem(CONFIG_FILE, 'attic', absence), severity: 'warning' as const };
    return {
      files: [],
      kept: ['attic/', 'diff/', ...ASKED_FOR.map(({ path }) => path)],
      problems: [problem],
    };
  }
  const attic = Attic.of(repository);
  const isInPlace = out !== undefined && pathWithin(join(out, 'attic'), attic.folder) === '';
  const files = atticFiles(site, attic).filter(({ path }) => !isInPlace || !path.startsWith('attic/'));

  const linksOf = ({ ref, header }: Summary): NonNullable<PageContext['attic']> => {
    const { number = '' } = ref;
    const versions = [
      ...new Map(header.revisions.map(({ version }) => [versionKey(version), version])).values(),
    ].filter(isSafeVersion);
    const texts = versions.flatMap((version, age): Text | [] => {
      const file = attic.sourceOf(number, version);
      if (file)
        return {
          version,
          ref: { ...ref, path: `attic/${file}`, outside: attic.pathOf(file) },
          hash: site.folders.get('attic')?.get(file)?.hash ?? '',
        };
      return age === 0 && !site.failed.has(ref.name) ? { version, ref, hash: site.digestOf(ref) } : [];
    });
    const diffs = new Map(
      texts.slice(1).map((from, index) => [texts[index]?.version, diffFile(site, from, texts[index] as Text)]),
    );
    const claimed = new Set(implementations?.get(number)?.map(({ version }) => versionKey(version)));
    const [current, ...earlier] = texts[0]?.version === versions[0] ? texts : [];
    const since = new Map(
      earlier
        .filter(({ version }) => claimed.has(versionKey(version)))
        .map((from) => [from.version, diffFile(site, from, current as Text)]),
    );
    const newestFirst = texts.flatMap(({ version }) => [since.get(version) ?? [], diffs.get(version) ?? []].flat());
    files.push(...new Map(newestFirst.map((file) => [file.path, file])).values());
    const links = versions.map((version) => {
      const page = attic.pageOf(number, version);
      return [
        version,
        { page: page && `attic/${page}`, changes: diffs.get(version)?.path, since: since.get(version)?.path },
      ] as const;
    });
    return Object.fromEntries(links.filter(([, { page, changes, since }]) => page ?? changes ?? since));
  };
  const links = new Map([...catalog.xeps.values()].map((summary) => [summary.ref.name, linksOf(summary)]));
  return { files, context: ({ ref }) => ({ attic: links.get(ref.name) ?? {} }) };
}
