import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { groupBy } from '../../common/collections.js';
import type { Problem } from '../../common/problem.js';
import { specOf, type Format } from '../formats/list.js';
import type { Site, Task } from '../site.js';
import { partPath } from './cache/writer.js';
import type { Plan } from './plan.js';
import type { Build } from './request.js';
import { wantFiles, type WantedFiles } from './wanted-files.js';
import type { DocumentJob, Wanted } from './workers/jobs.js';
import { attempt, type Outcome } from './workers/outcome.js';

/** Why outputs could not be made, by the document's name or the file's id. */
export type Failures = Map<string, Problem[]>;

export interface Done {
  failures: Failures;
  /** The files that are made from the documents' parts, current or not. Missing where another shard makes them. */
  gathered?: WantedFiles;
}

type Work = NonNullable<Plan['work']>;
type Settle = (wanted: Wanted, outcome: Outcome) => void;

/** More site files than this, as with an attic, take long enough to show progress. */
const MANY_FILES = 300;

/** Works through a list, some at a time. After a failure nothing new is begun. */
async function inLanes<T>(items: T[], lanes: number, work: (item: T) => Promise<void>): Promise<void> {
  const queue = items.toReversed();
  const lane = async (): Promise<void> => {
    for (let item = queue.pop(); item; item = queue.pop()) await work(item);
  };
  await Promise.all(Array.from({ length: lanes }, lane)).finally(() => (queue.length = 0));
}

const only = (jobs: DocumentJob[], fits: (format: Format) => boolean): DocumentJob[] =>
  jobs
    .map((job) => ({ ...job, orders: job.orders.filter(({ format }) => fits(format)) }))
    .filter(({ orders }) => orders.length > 0);

function runInThreads({ workers, progress }: Build, { documents }: Work, settle: Settle): Promise<void> {
  const jobs = only(documents, (format) => 'make' in (specOf(format).documents ?? {}));
  let done = 0;
  return workers.each('render', jobs, ({ orders }, outcomes) => {
    orders.forEach((order, index) => settle(order, outcomes[index] as Outcome));
    progress?.('Rendering', ++done, jobs.length);
  });
}

async function runHere(
  { workers, progress, jobs: lanes }: Build,
  work: Work,
  format: Format,
  settle: Settle,
): Promise<void> {
  const { documents } = specOf(format);
  const jobs = only(work.documents, (each) => each === format);
  if (!documents || !('open' in documents) || jobs.length === 0) return;
  await workers.close(); // their memory is better spent on what is opened now
  const runner = await workers.local();
  const maker = await documents.open(work.site);
  let done = 0;
  await inLanes(jobs, lanes, async (job) => {
    const outcomes = await runner.render(job, maker);
    job.orders.forEach((order, index) => settle(order, outcomes[index] as Outcome));
    progress?.(format.toUpperCase(), ++done, jobs.length);
  }).finally(() => maker.close());
}

async function runSiteFiles(
  { folder, workers, progress, jobs }: Build,
  wanted: WantedFiles,
  settle: Settle,
): Promise<void> {
  const stale = [...wanted.values()].filter(({ id, unit }) => !folder.isCurrent(id, unit.key));
  let done = 0;
  const advance = (wanted: Wanted, outcome: Outcome): void => {
    settle(wanted, outcome);
    if (stale.length > MANY_FILES) progress?.('Site files', ++done, stale.length);
  };
  if (stale.length > MANY_FILES) await workers.expect(stale.length);

  const batches = groupBy(stale, ({ file }) => file.task?.batch);
  const ownFiles = batches.get(undefined) ?? [];
  batches.delete(undefined);
  await inLanes(ownFiles, 2 * jobs, async (each) => {
    const { path, produce } = each.file;
    advance(each, await attempt(path, async () => ({ files: folder.writer.write([[path, await produce()]]) })));
    await setImmediate(); // lets the threads be given their next documents
  });
  // The longest first, so that no thread is left with one at the end.
  await inLanes(
    [...batches.values()].sort((a, b) => b.length - a.length),
    2 * jobs,
    async (batch) => {
      const outcomes = await workers.one(
        'batch',
        batch.map(({ file }) => ({ path: file.path, task: file.task as Task })),
      );
      batch.forEach((each, index) => advance(each, outcomes[index] as Outcome));
    },
  );
}

/** The parts that a format has left for its `gather`. A document that fails has its last good one. */
function partsOf({ all, folder }: Build, format: Format): Map<string, string> {
  const present = all.filter(({ name }) => folder.state.units[`${format} ${name}`]?.key);
  return new Map(present.map(({ name }) => [name, readFileSync(join(folder.folder, partPath(format, name)), 'utf8')]));
}

async function gatherFiles(build: Build, site: Site): Promise<WantedFiles> {
  const gathered: WantedFiles = new Map();
  for (const format of build.formats) {
    const files = await specOf(format).gather?.(site, partsOf(build, format));
    wantFiles(gathered, build.folder.state.setup, format, files ?? []);
  }
  for (const { unit } of gathered.values()) unit.isGathered = true;
  return gathered;
}

/** Makes the outputs that are out of date. After a failure the last good files stay. */
export async function run(build: Build, { work }: Plan): Promise<Done> {
  const failures: Failures = new Map();
  if (!work) return { failures };
  const settle: Settle = ({ id, unit }, { files, problems = [], isProvisional }) => {
    const key = isProvisional ? `${unit.key} provisional` : unit.key;
    if (files) build.folder.record(id, { ...unit, key, files, problems: problems.length > 0 ? problems : undefined });
    else failures.set(unit.document ?? id, [...(failures.get(unit.document ?? id) ?? []), ...problems]);
  };
  const renderAndGather = async (): Promise<WantedFiles | undefined> => {
    await runInThreads(build, work, settle);
    if (!build.ownsSite) return undefined;
    const gathered = await gatherFiles(build, work.site);
    await runSiteFiles(build, gathered, settle);
    return gathered;
  };

  const [gathered] = await Promise.all([renderAndGather(), work.own && runSiteFiles(build, work.own.files, settle)]);
  for (const format of build.formats) await runHere(build, work, format, settle);
  return { failures, gathered };
}
