import { pathToFileURL } from 'node:url';
import type { Tinypool } from 'tinypool';
import { compiledFile } from '../../../repository/disk/templates.js';
import type { Repository } from '../../../repository/repository.js';
import type { Job, JobInput, JobResult, JobRunner } from './job-runner.js';
import type { ThreadSetup } from './thread.js';
import { RESOURCE_LIMITS } from './tuning.js';

/** For fewer documents, starting threads takes longer than the work. */
const WORTH_THREADS = 40;
const BATCH = 6;

/** Runs the jobs of a build on worker threads, or in this one when there is little to do. */
export class Workers {
  #pool: Promise<Tinypool> | undefined;
  #local: Promise<JobRunner> | undefined;

  constructor(
    private readonly repository: Repository,
    private readonly out: string,
    private readonly threads: number,
    private readonly readsMarkdown: boolean,
    private readonly onThreads?: () => void,
  ) {}

  /** Starts the threads, if so many jobs are worth it. */
  async expect(jobs: number): Promise<void> {
    if (this.threads > 1 && jobs >= WORTH_THREADS) await (this.#pool ??= this.#open());
  }

  /** The job runner of this thread. */
  local(): Promise<JobRunner> {
    return (this.#local ??= import('./job-runner.js').then(
      ({ JobRunner }) => new JobRunner(this.repository, this.out),
    ));
  }

  async one<Name extends Job>(job: Name, input: JobInput<Name>): Promise<JobResult<Name>> {
    const remote = (await this.#pool)?.run({ job, inputs: [input] }) as Promise<JobResult<Name>[]> | undefined;
    // A failure is met again here, because an error that crosses threads loses its hint and its problems.
    return (await remote?.catch(() => undefined))?.[0] ?? this.#here(job, input);
  }

  async each<Name extends Job>(
    job: Name,
    inputs: JobInput<Name>[],
    done: (input: JobInput<Name>, result: JobResult<Name>) => void,
  ): Promise<void> {
    await this.expect(inputs.length);
    const pool = await this.#pool;
    if (!pool) {
      for (const input of inputs) done(input, await this.#here(job, input));
      return;
    }
    const batches = Array.from({ length: Math.ceil(inputs.length / BATCH) }, (_, index) =>
      inputs.slice(index * BATCH, (index + 1) * BATCH),
    );
    await Promise.all(
      batches.map(async (batch) => {
        const results = (await pool.run({ job, inputs: batch })) as JobResult<Name>[];
        batch.forEach((input, index) => done(input, results[index] as JobResult<Name>));
      }),
    );
  }

  async close(): Promise<void> {
    const pool = this.#pool;
    this.#pool = undefined;
    await (await pool)?.destroy();
  }

  async #here<Name extends Job>(job: Name, input: JobInput<Name>): Promise<JobResult<Name>> {
    return (await (await this.local())[job](input as never)) as JobResult<Name>;
  }

  async #open(): Promise<Tinypool> {
    const { Tinypool } = await import('tinypool');
    const { root, config } = this.repository;
    this.onThreads?.();
    return new Tinypool({
      filename: pathToFileURL(compiledFile('site/build/workers/thread.js')).href,
      workerData: { root, config, out: this.out, readsMarkdown: this.readsMarkdown } satisfies ThreadSetup,
      minThreads: this.threads,
      maxThreads: this.threads,
      idleTimeout: 60_000,
      resourceLimits: RESOURCE_LIMITS,
    });
  }
}
