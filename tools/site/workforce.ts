import type { Tinypool } from 'tinypool';
import type { DocumentRef } from '../repository/documents.js';
import type { Repository } from '../repository/repository.js';
import type { Survey } from './state.js';
import type { Outcome, RenderJob, Tasks } from './tasks.js';
import type { WorkerSetup } from './worker.js';

/** Below this many documents, starting threads takes longer than the work. */
const WORTH_THREADS = 40;
const BATCH = 6;

/** Runs tasks on worker threads, or in this one. Nothing is loaded until there is work. */
export class Workforce {
  #pool: Tinypool | undefined;
  #local: Promise<Tasks> | undefined;

  constructor(
    private readonly repository: Repository,
    private readonly out: string,
    private readonly threads: number,
  ) {}

  /** The tasks of this thread. */
  local(): Promise<Tasks> {
    return (this.#local ??= import('./tasks.js').then(({ Tasks }) => new Tasks(this.repository, this.out)));
  }

  survey(refs: DocumentRef[], done: (ref: DocumentRef, survey: Survey) => void): Promise<void> {
    return this.#run('survey', refs, (tasks, ref) => tasks.survey(ref), done);
  }

  render(jobs: RenderJob[], done: (job: RenderJob, outcomes: Outcome[]) => void): Promise<void> {
    return this.#run('render', jobs, (tasks, job) => tasks.render(job), done);
  }

  async close(): Promise<void> {
    const pool = this.#pool;
    this.#pool = undefined;
    await pool?.destroy();
  }

  async #run<Item, Result>(
    name: string,
    items: Item[],
    here: (tasks: Tasks, item: Item) => Result | Promise<Result>,
    done: (item: Item, result: Result) => void,
  ): Promise<void> {
    if (!this.#pool && (this.threads === 1 || items.length < WORTH_THREADS)) {
      for (const item of items) done(item, await here(await this.local(), item));
      return;
    }
    const pool = (this.#pool ??= await this.#start());
    const batches = Array.from({ length: Math.ceil(items.length / BATCH) }, (_, index) =>
      items.slice(index * BATCH, (index + 1) * BATCH),
    );
    await Promise.all(
      batches.map(async (batch) => {
        const results = (await pool.run(batch, { name })) as Result[];
        batch.forEach((item, index) => done(item, results[index] as Result));
      }),
    );
  }

  async #start(): Promise<Tinypool> {
    const { Tinypool } = await import('tinypool');
    const { root, config } = this.repository;
    return new Tinypool({
      filename: new URL('worker.js', import.meta.url).href,
      workerData: { root, config, out: this.out } satisfies WorkerSetup,
      minThreads: this.threads,
      maxThreads: this.threads,
      // A document's trees then die young, and are never copied to the old generation.
      resourceLimits: { maxYoungGenerationSizeMb: 96, maxOldGenerationSizeMb: 2048 },
    });
  }
}
