import { readFileSync } from 'node:fs';
import { memoize } from '../../../common/memo.js';
import { XepError } from '../../../common/problem.js';
import type { Stamp } from '../../../document/cache/stamp.js';
import { Stamper } from '../../../document/cache/stamping.js';
import { Loader, readingProblems, type XepDocument } from '../../../document/document.js';
import { Renderer } from '../../../render/renderer.js';
import { hash, hashJson } from '../../../repository/disk/hash.js';
import { USER_CACHE } from '../../../repository/disk/user-cache.js';
import { readDocument, type DocumentRef } from '../../../repository/documents.js';
import type { Repository } from '../../../repository/repository.js';
import type { Maker } from '../../formats/format.js';
import { specOf } from '../../formats/list.js';
import { type TaskKind, TASKS } from '../../pages/tasks.js';
import type { Task } from '../../site.js';
import type { Content, Original, TaskModule } from '../../pages/task-module.js';
import { summarize } from '../../summary.js';
import type { Survey } from '../cache/state.js';
import { isOriginal, partPath, Writer } from '../cache/writer.js';
import type { DocumentJob } from './jobs.js';
import { attempt, type Outcome } from './outcome.js';

const UNREAD: Stamp = { source: '', entities: {}, names: '', used: '' };

/** One thread's loader and renderer, and the jobs that it can be given. */
export class JobRunner {
  readonly renderer: Renderer;
  readonly loader: Loader;
  readonly #stamper: Stamper;
  readonly #writer: Writer;

  constructor(
    private readonly repository: Repository,
    out = '',
  ) {
    this.renderer = new Renderer(repository);
    this.loader = new Loader(repository, { standIns: true });
    this.#stamper = new Stamper(this.loader, USER_CACHE);
    this.#writer = new Writer(out);
  }

  async survey(ref: DocumentRef): Promise<Survey> {
    let bytes: Uint8Array;
    try {
      bytes = readDocument(this.repository, ref);
      if (ref.name === 'inbox/index')
        throw new XepError("this name is taken by the inbox's own index", 'Rename the file.');
    } catch (error) {
      return { ...UNREAD, path: ref.path, problems: readingProblems(ref.path, error) };
    }
    const { document, problems } = this.loader.load(ref, { bytes });
    if (!document) return { ...UNREAD, path: ref.path, problems };
    const stamp = this.#stamper.stamp(bytes, document);
    const summary = summarize(document, this.repository.config.baseUrl);
    const summaryKey = hashJson({ ...summary, sketch: undefined });
    return { ...stamp, path: ref.path, problems, summary: JSON.stringify(summary), summaryKey };
  }

  renew(last: Stamp): Stamp | undefined {
    return this.#stamper.renew(last);
  }

  /** Makes and writes a document's outputs, each with its format's own maker unless one is given. */
  async render({ ref, source, orders }: DocumentJob, maker?: Maker<unknown>): Promise<Outcome[]> {
    let document: XepDocument | undefined;
    const outcomes: Outcome[] = [];
    for (const { format, input } of orders) {
      const make = async (): Promise<Outcome> => {
        document ??= this.#reload(ref, source);
        const { files, part, ...rest } = await (maker ?? (specOf(format).documents as Maker<unknown>)).make(
          document,
          input,
          this.renderer,
        );
        return {
          files: this.#writer.write(part === undefined ? files : [...files, [partPath(format, ref.name), part]]),
          ...rest,
        };
      };
      outcomes.push(await attempt(ref.path, make));
    }
    return outcomes;
  }

  html(page: Parameters<Renderer['html']>): Promise<string> {
    return this.renderer.html(...page);
  }

  /** Makes and writes the files of one batch. */
  async batch(files: { path: string; task: Task }[]): Promise<Outcome[]> {
    const makerOf = memoize((kind: TaskKind) => this.#open(kind));
    const outcomes: Outcome[] = [];
    for (const { path, task } of files) {
      const make = await makerOf(task.kind);
      outcomes.push(await attempt(path, async () => ({ files: this.#writer.write([[path, await make(task.input)]]) })));
    }
    return outcomes;
  }

  /** Makes one file, and does not write it. */
  async runTask({ kind, input }: Task): Promise<Content> {
    const made = await (await this.#open(kind))(input);
    return isOriginal(made) ? readFileSync(made.file) : made;
  }

  async #open(kind: TaskKind): Promise<(input: unknown) => Promise<Content | Original>> {
    const { open } = (await TASKS[kind]()) as TaskModule<unknown>;
    return open(this);
  }

  /** Loads a document again. Holding every tree from the survey would cost more time than this, and unbounded memory. */
  #reload(ref: DocumentRef, source: string): XepDocument {
    const bytes = readDocument(this.repository, ref);
    if (hash(bytes) !== source) throw new XepError('the file changed during the build', 'Build again.');
    return this.loader.require(ref, bytes);
  }
}

export type Job = 'survey' | 'render' | 'html' | 'batch';
export type JobInput<Name extends Job> = Parameters<JobRunner[Name]>[0];
export type JobResult<Name extends Job> = Awaited<ReturnType<JobRunner[Name]>>;
