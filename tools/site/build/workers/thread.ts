import { workerData } from 'node:worker_threads';
import { withMarkdown } from '../../../markdown/with-markdown.js';
import type { Config } from '../../../repository/config.js';
import { reopen } from '../../../repository/disk/open.js';
import { JobRunner, type Job } from './job-runner.js';

export interface ThreadSetup {
  root: string;
  config: Config;
  out: string;
  readsMarkdown: boolean;
}

// Tinypool puts its own data first.
const [, setup] = workerData as [unknown, ThreadSetup];
const repository = reopen(setup.root, setup.config);
const runner = new JobRunner(setup.readsMarkdown ? await withMarkdown(repository) : repository, setup.out);

/** Runs a batch of one job. */
export default async function work({ job, inputs }: { job: Job; inputs: never[] }): Promise<unknown[]> {
  const results: unknown[] = [];
  for (const input of inputs) results.push(await runner[job](input));
  return results;
}
