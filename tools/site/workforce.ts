import type { Tinypool } from 'tinypool';
import type { Renderer } from '../render/renderer.js';
import type { DocumentRef } from '../repository/documents.js';
import type { Repository } from '../repository/repository.js';
import type { Survey } from './state.js';
import type { Outcome, RenderJob, Tasks } from './tasks.js';
import type { WorkerSetup } from './worker.js';

/** For fewer documents, starting threads takes longer than the work. */
export const WORTH_THREADS = 40;
const BATCH = 6;

/** Runs tasks on worker threads, or in this one. */
export class Workforce {
  #pool: Promise<Tinypool> | undefined;
  #local: Promise<Tasks> | undefined;
  #smallRun: Promise<unknown> | undefined;

  constructor(
    private readonly repository: Repository,
    private readonly out: string,
    private readonly threads: number,
  ) {}

  /** Starts a first thread, if there are to be any. */
  async warmUp(): Promise<void> {
    if (this.threads > 1) await (this.#pool ??= this.#start());
  }

  /** The tasks of this thread. */
  local(): Promise<Tasks> {
    return (this.#local ??= import('./tasks.js').then(({ Tasks }) => new Tasks(this.repository, this.out)));
  }

  survey(refs: DocumentRef[], done: (ref: DocumentRef, survey: Survey) => void): Promise<void> {
    return this.#run('survey', refs, (tasks, ref) => tasks.survey(ref), done);
  }

  render(jobs: RenderJob[], done: (job: RenderJob, outcomes: Outcome[]) => void): Promise<void> {
    const running = this.#run('render', jobs, (tasks, job) => tasks.render(job), done);
    if (jobs.length <= BATCH) this.#smallRun = Promise.allSettled([running]);
    return running;
  }

  /** Renders one of the site's own pages wherever a renderer is loaded already. */
  readonly html: Renderer['html'] = async (...request) => {
    const pool = await this.#pool;
    await this.#smallRun; // a busy thread would make the pool start another, which takes longer than waiting
    const remote = (await pool?.run(request, { name: 'html' })) as string | undefined;
    // A failure is met again here, because an error that crosses threads loses its hint and its problems.
    return remote ?? (await this.local()).renderer.html(...request);
  };

  async close(): Promise<void> {
    const pool = this.#pool;
    this.#pool = undefined;
    await (await pool)?.destroy();
  }

  async #run<Item, Result>(
    name: string,
    items: Item[],
    here: (tasks: Tasks, item: Item) => Result | Promise<Result>,
    done: (item: Item, result: Result) => void,
  ): Promise<void> {
    if (items.length >= WORTH_THREADS) await this.warmUp();
    const pool = await this.#pool;
    if (!pool) {
      for (const item of items) done(item, await here(await this.local(), item));
      return;
    }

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
      minThreads: 1,
      maxThreads: this.threads,
      idleTimeout: 60_000,
      // A document's trees then die young, and are never copied to the old generation.
      resourceLimits: { maxYoungGenerationSizeMb: 96, maxOldGenerationSizeMb: 2048 },
    });
  }
}
