import { workerData } from 'node:worker_threads';
import type { Config } from '../../../repository/config.js';
import { diskFiles } from '../../../repository/files.js';
import { withFiles } from '../../../repository/repository.js';
import { Workshop, type Job } from './workshop.js';

export interface ThreadSetup {
  root: string;
  config: Config;
  out: string;
}

// Tinypool puts its own data first.
const [, setup] = workerData as [unknown, ThreadSetup];
const workshop = new Workshop(withFiles(setup, diskFiles(setup.root)), setup.out);

/** Runs a batch of one job. */
export default async function work({ job, inputs }: { job: Job; inputs: never[] }): Promise<unknown[]> {
  const results: unknown[] = [];
  for (const input of inputs) results.push(await workshop[job](input));
  return results;
}
