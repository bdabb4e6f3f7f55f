import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { memoize } from '../../common/memo.js';
import { readAcceptances } from '../../repository/acceptances.js';
import { SETTING_KINDS, type Config } from '../../repository/config.js';
import { pathWithin } from '../../repository/disk/files.js';
import { folderContent, type FolderContent } from '../../repository/disk/folder-content.js';
import { hash, hashJson } from '../../repository/disk/hash.js';
import type { DocumentRef } from '../../repository/documents.js';
import type { Repository } from '../../repository/repository.js';
import { FORMATS, specOf, type Format } from '../formats/list.js';
import { openSite, surroundingsOf } from '../open-site.js';
import type { Site, SiteFile } from '../site.js';
import type { Summary } from '../summary.js';
import type { Survey } from './cache/state.js';
import type { Build } from './request.js';
import { shardOf } from './shards.js';
import type { Surveyed } from './survey.js';
import type { DocumentJob, Wanted } from './workers/jobs.js';

export interface Plan {
  /** The published names of the documents that this build answers for. */
  names: string[];
  /** An entity file has changed, but in nothing that an output shows. */
  isRestamped?: boolean;
  /** Missing when there is nothing to do. */
  work?: {
    site: Site;
    /** The largest first, so that no thread is left with one at the end. */
    documents: DocumentJob[];
    /** By id, whether current or not. Missing in a shard that leaves them to the first. */
    siteFiles?: Map<string, Wanted & { file: SiteFile }>;
  };
}

/** Adds a format's files to those of a plan. */
export function wantFiles(
  wanted: Map<string, Wanted & { file: SiteFile }>,
  setup: string,
  format: Format,
  files: SiteFile[],
): void {
  for (const file of files) {
    const id = `file ${file.path}`;
    const formats = [...(wanted.get(id)?.unit.formats ?? []), format];
    wanted.set(id, { id, file, unit: { formats, key: hash(setup + file.key) } });
  }
}

async function documentJobs(
  build: Build,
  { setup, surveys, sizes }: Surveyed,
  site: Site,
  names: Set<string>,
  ownsSite: boolean,
): Promise<DocumentJob[]> {
  const formats: {
    format: Format;
    isSiteWide?: boolean;
    numbered?: boolean;
    inputOf?: (summary: Summary) => unknown;
  }[] = [];
  for (const format of build.formats) {
    const { documents, gather } = specOf(format);
    // The first shard makes what is gathered, so it needs every document's part.
    const isSiteWide = specOf(format).isSiteWide || (!!gather && !!build.shard);
    if (documents)
      formats.push({ format, isSiteWide, numbered: documents.numbered, inputOf: await documents.inputs?.(site) });
  }
  const refs = new Map(build.all.map((ref) => [ref.name, ref]));
  const jobs = site.catalog.summaries.flatMap((summary) => {
    const ref = refs.get(summary.ref.name) as DocumentRef;
    const { source } = surveys[ref.name] as Survey;
    if (!source) return [];
    const orders = formats.flatMap(({ format, isSiteWide, numbered, inputOf }) => {
      if (!(isSiteWide ? ownsSite : names.has(ref.name)) || (numbered && !ref.number)) return [];
      const id = `${format} ${ref.name}`;
      const input = inputOf?.(summary);
      const key = hashJson([setup, ref.path, summary.digest, input]);
      return build.folder.isCurrent(id, key)
        ? []
        : { id, format, input, unit: { formats: [format], document: ref.name, key } };
    });
    return orders.length > 0 ? { ref, source, orders } : [];
  });
  return jobs.sort((a, b) => (sizes.get(b.ref.name) ?? 0) - (sizes.get(a.ref.name) ?? 0));
}

/**
 * Every setting, with the content of the folder where a setting names one that the site is made from. A build that has
 * the same as the last one, and the same documents, can only give the same files.
 */
function settingsWithFolders(
  { root, config }: Repository,
  out: string,
  filesIn: (folder: string) => FolderContent,
): unknown[] {
  return Object.entries(config).map(([name, value]) => {
    if (SETTING_KINDS[name as keyof Config] !== 'source folder' || typeof value !== 'string') return [name, value];
    const folder = resolve(root, value);
    const content = Array.from(filesIn(folder), ([path, file]) => `${path} ${file.hash}`);
    return [name, value, existsSync(folder), pathWithin(out, folder), hash(content.sort().join('\n'))];
  });
}

/** Asks each format for its outputs, and compares what they depend on with the cache. */
export async function plan(build: Build, surveyed: Surveyed): Promise<Plan> {
  const { repository, templates, all, chosen, formats, shard, folder, workers, isPart, out } = build;
  const { setup, surveys, sizes } = surveyed;
  const { state } = folder;
  const inShard = shard && shardOf(new Map(chosen.map(({ name }) => [name, sizes.get(name) ?? 0])), shard);
  const names = chosen.map(({ name }) => name).filter((name) => !inShard || inShard.has(name));
  // A few pages that are rebuilt within a whole site keep their links to its other formats.
  const linked = FORMATS.filter((format) => formats.includes(format) || (isPart && state.complete[format]));
  const surroundings = await surroundingsOf(repository, build.standalone ? 'standalone' : 'site', linked);

  const inputs = hashJson([setup, all.map(({ name }) => [name, surveys[name]?.source, surveys[name]?.used])]);
  const filesIn = memoize(folderContent);
  const request = hashJson([
    inputs,
    formats,
    surroundings,
    names,
    shard,
    [...readAcceptances(repository)],
    settingsWithFolders(repository, out, filesIn),
  ]);
  // The same request needs no keys worked out, unless a format depends on this machine, as PDFs do on its browser.
  const looksOutside = formats.some((format) => 'open' in (specOf(format).documents ?? {}));
  const isRepeat = request === state.request && state.failed.length === 0;
  const isRestamped = all.some(
    ({ name }) => JSON.stringify(surveys[name]?.entities) !== JSON.stringify(state.surveys[name]?.entities),
  );
  Object.assign(state, { setup, inputs, request, surveys });
  if (isRepeat && !looksOutside && folder.isUntouched()) return { names, isRestamped };

  const site = await openSite(
    all.flatMap(({ name }) => surveys[name]?.summary ?? []).map((json) => JSON.parse(json) as Summary),
    {
      ...{ repository, templates, surroundings, out },
      failed: new Set(all.map(({ name }) => name).filter((name) => !surveys[name]?.source)),
      html: (...page) => workers.one('html', page),
      runTask: async (task) => (await workers.local()).runTask(task),
      filesIn,
    },
  );
  // Someone who asks for one standalone page wants no attic beside it.
  if (build.standalone && isPart) site.optionalParts.files = [];
  const siteFiles = !shard || shard.index === 1 ? new Map<string, Wanted & { file: SiteFile }>() : undefined;
  if (siteFiles)
    for (const format of formats) wantFiles(siteFiles, setup, format, (await specOf(format).siteFiles?.(site)) ?? []);
  return {
    names,
    work: { site, siteFiles, documents: await documentJobs(build, surveyed, site, new Set(names), !!siteFiles) },
  };
}
