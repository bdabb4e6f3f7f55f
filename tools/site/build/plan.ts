import type { SourceFolders } from '../../repository/disk/folder-content.js';
import { hash, hashJson } from '../../repository/disk/hash.js';
import type { DocumentRef } from '../../repository/documents.js';
import { FORMATS, specOf } from '../formats/list.js';
import { openSite, surroundingsOf } from '../open-site.js';
import type { Site } from '../site.js';
import type { Summary } from '../summary.js';
import { besideDocuments } from './beside-documents.js';
import type { Survey } from './cache/state.js';
import type { Build } from './request.js';
import { shardOf } from './shards.js';
import { planSite, type SitePlan } from './site-plan.js';
import type { Surveyed } from './survey.js';
import type { DocumentJob } from './workers/jobs.js';

export interface Plan {
  /** The published names of the documents that this build answers for. */
  names: string[];
  /** Missing when there is nothing to do. */
  work?: SitePlan & {
    site: Site;
    /** The largest first, so that no thread is left with one at the end. */
    documents: DocumentJob[];
  };
}

/** The outputs of documents that are out of date. `names` are the documents that this build answers for. */
function documentJobs(
  { all, formats, folder, shard, ownsSite }: Build,
  { setup, surveys, sizes }: Surveyed,
  { inputs }: SitePlan,
  names: Set<string>,
): DocumentJob[] {
  const ordersFor = (ref: DocumentRef, { source, used }: Survey): DocumentJob['orders'] => {
    const documentKey = hashJson([setup, ref.path, source, used]);
    return formats.flatMap((format) => {
      const { documents, gather, isSiteWide } = specOf(format);
      if (!documents || (documents.numbered && !ref.number)) return [];
      // The first shard makes what is gathered, so it needs every document's part.
      const coversAll = isSiteWide || (gather && shard);
      if (!(coversAll ? ownsSite : names.has(ref.name))) return [];
      const id = `${format} ${ref.name}`;
      const input = inputs[format]?.[ref.name];
      const key = input === undefined ? documentKey : hashJson([documentKey, input]);
      if (folder.isCurrent(id, key)) return [];
      return { id, format, input, unit: { formats: [format], document: ref.name, key } };
    });
  };
  const jobs = all.flatMap((ref) => {
    const survey = surveys[ref.name];
    const orders = survey?.source ? ordersFor(ref, survey) : [];
    return survey && orders.length > 0 ? { ref, source: survey.source, orders } : [];
  });
  return jobs.sort((a, b) => (sizes.get(b.ref.name) ?? 0) - (sizes.get(a.ref.name) ?? 0));
}

/** Asks each format for its outputs, and compares what they depend on with the cache. */
export async function plan(build: Build, surveyed: Surveyed, folders: SourceFolders): Promise<Plan> {
  const { repository, templates, all, chosen, formats, shard, folder, workers, isPart, out } = build;
  const { setup, surveys, sizes } = surveyed;
  const { state } = folder;
  const inShard = shard && shardOf(new Map(chosen.map(({ name }) => [name, sizes.get(name) ?? 0])), shard);
  const names = chosen.map(({ name }) => name).filter((name) => !inShard || inShard.has(name));
  // A few pages that are rebuilt within a whole site keep their links to its other formats.
  const linked = FORMATS.filter((format) => formats.includes(format) || (isPart && state.complete[format]));
  const surroundings = await surroundingsOf(repository, build.standalone ? 'standalone' : 'site', linked);

  const circumstances = hashJson([setup, formats, surroundings, besideDocuments(build, surveys, folders)]);
  const inputs = hashJson([setup, all.map(({ name }) => [name, surveys[name]?.source, surveys[name]?.used])]);
  const request = hashJson([circumstances, inputs, names, shard]);
  // A format may depend on this machine, as PDFs do on its browser. It is then asked in every build.
  const looksOutside = formats.some((format) => 'open' in (specOf(format).documents ?? {}));
  const trustsLast = state.setup === setup && state.failed.length === 0 && !looksOutside && folder.isUntouched();
  const isRepeat = trustsLast && request === state.request;
  Object.assign(state, { setup, inputs, request, surveys });
  if (isRepeat) return { names };

  const summaries = all.flatMap(({ name }) => surveys[name]?.summary ?? []).map((json) => JSON.parse(json) as Summary);
  const digests = new Map<string, string>();
  const digestNow = (name: string): string => hash(`${surveys[name]?.source}${surveys[name]?.used}`);
  const site = await openSite(summaries, {
    repository,
    templates,
    surroundings,
    out,
    failed: new Set(all.map(({ name }) => name).filter((name) => !surveys[name]?.source)),
    html: (...page) => workers.one('html', page),
    runTask: async (task) => (await workers.local()).runTask(task),
    folders,
    digestOf({ name }) {
      const digest = digestNow(name);
      digests.set(name, digest);
      return digest;
    },
  });
  const sitePlan = await planSite(build, site, { circumstances, trustsLast, digests, digestNow });
  return { names, work: { ...sitePlan, site, documents: documentJobs(build, surveyed, sitePlan, new Set(names)) } };
}
