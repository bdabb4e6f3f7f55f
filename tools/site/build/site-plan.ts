// Most edits change a document's text, and nothing that the rest of the site knows of it. The formats would then give
// the answers that they gave last time, so those are stored. With an attic, that saves a third of such a build.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compactJson } from '../../common/json.js';
import type { Problem } from '../../common/problem.js';
import { hashJson } from '../../repository/disk/hash.js';
import { specOf, type Format } from '../formats/list.js';
import { readyFile, type Site } from '../site.js';
import { WORK_FOLDER } from './cache/writer.js';
import type { Build } from './request.js';
import { fileId, wantFiles, type WantedFiles } from './wanted-files.js';

const STORED_PLAN = `${WORK_FOLDER}/plan.json`;

/** What the formats make of the site as a whole. */
export interface SitePlan {
  /** What each format is given for each document, by its published name. */
  inputs: Partial<Record<Format, Record<string, unknown>>>;
  /** The site's own files, current or not. Missing when those of the last build stand, or another shard makes them. */
  own?: {
    files: WantedFiles;
    /** The beginnings of paths that cannot be made now, and whose last good files stay. */
    kept: string[];
  };
  /** What is wrong with the optional parts. Missing when the last build's plan stands. */
  problems?: Problem[];
}

interface StoredPlan extends Pick<SitePlan, 'inputs'> {
  /** A hash of all that the formats could see. */
  seen: string;
  /** The digests that they asked for, by the document's name. */
  digests: [string, string][];
}

interface Evidence {
  /** A hash of all but the documents. */
  circumstances: string;
  /** Whether the last build finished without a failure, and its files are as it left them. */
  trustsLast: boolean;
  /** The digests that the formats have asked the site for so far. */
  digests: ReadonlyMap<string, string>;
  digestNow(name: string): string;
}

function lastPlan({ folder, out }: Build): StoredPlan | undefined {
  if (!folder.state.units[fileId(STORED_PLAN)]) return undefined;
  return JSON.parse(readFileSync(join(out, STORED_PLAN), 'utf8')) as StoredPlan;
}

async function documentInputs(site: Site, formats: Format[]): Promise<SitePlan['inputs']> {
  const inputs: SitePlan['inputs'] = {};
  for (const format of formats) {
    const inputOf = await specOf(format).documents?.inputs?.(site);
    if (inputOf)
      inputs[format] = Object.fromEntries(site.catalog.summaries.map((each) => [each.ref.name, inputOf(each)]));
  }
  return inputs;
}

export async function planSite(build: Build, site: Site, evidence: Evidence): Promise<SitePlan> {
  const { formats, folder, ownsSite } = build;
  const { catalog, failed } = site;
  // Someone who asks for one standalone page wants no attic beside it.
  const wantsParts = !(build.standalone && build.isPart);
  // The keys leave out the sketches, which show only in which proposals count as accepted.
  const { surveys } = folder.state;
  const summaries = catalog.summaries.map(({ ref }) => surveys[ref.name]?.summaryKey ?? surveys[ref.name]?.summary);
  const seen = hashJson([evidence.circumstances, wantsParts, summaries, [...catalog.accepted], [...failed]]);
  const last = evidence.trustsLast ? lastPlan(build) : undefined;
  if (last?.seen === seen && last.digests.every(([name, digest]) => evidence.digestNow(name) === digest))
    return { inputs: last.inputs };

  const parts = await site.optionalParts();
  if (!wantsParts) parts.files = [];
  const inputs = await documentInputs(site, formats);
  if (!ownsSite) return { inputs, problems: parts.problems };

  const files: WantedFiles = new Map();
  const { setup } = folder.state;
  for (const format of formats) wantFiles(files, setup, format, (await specOf(format).siteFiles?.(site)) ?? []);
  const stored = readyFile(
    STORED_PLAN,
    compactJson({ seen, digests: [...evidence.digests], inputs } satisfies StoredPlan),
  );
  for (const format of formats) wantFiles(files, setup, format, [stored]);
  return { inputs, own: { files, kept: parts.kept }, problems: parts.problems };
}
