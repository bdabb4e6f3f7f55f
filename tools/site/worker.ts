import { workerData } from 'node:worker_threads';
import type { Renderer } from '../render/renderer.js';
import type { Config } from '../repository/config.js';
import type { DocumentRef } from '../repository/documents.js';
import { diskFiles } from '../repository/files.js';
import { withFiles } from '../repository/repository.js';
import type { Survey } from './state.js';
import { Tasks, type Outcome, type RenderJob } from './tasks.js';

export interface WorkerSetup {
  root: string;
  config: Config;
  out: string;
}

// Tinypool puts its own data first.
const [, setup] = workerData as [unknown, WorkerSetup];
const tasks = new Tasks(withFiles(setup, diskFiles(setup.root)), setup.out);

export const survey = (refs: DocumentRef[]): Survey[] => refs.map((ref) => tasks.survey(ref));

export const html = (request: Parameters<Renderer['html']>): Promise<string | undefined> =>
  tasks.renderer.html(...request).catch(() => undefined);

export async function render(jobs: RenderJob[]): Promise<Outcome[][]> {
  const outcomes: Outcome[][] = [];
  for (const job of jobs) outcomes.push(await tasks.render(job));
  return outcomes;
}
