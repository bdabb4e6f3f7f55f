import { Loader, readingProblems, type XepDocument } from '../document/document.js';
import { Renderer } from '../render/renderer.js';
import { readDocument, type DocumentRef } from '../repository/documents.js';
import { hash } from '../repository/hash.js';
import { fileProblem, XepError, type Problem } from '../repository/problem.js';
import type { Repository } from '../repository/repository.js';
import { documentFiles, type Order } from './document-files.js';
import type { Survey } from './state.js';
import { summarize } from './summary.js';
import { Writer, type Written } from './writer.js';

export interface RenderJob {
  ref: DocumentRef;
  /** The hash that the survey saw. */
  source: string;
  orders: Order[];
}

/** What became of one order. It has no `files` if it failed. */
export interface Outcome {
  files?: Written;
  problems: Problem[];
}

/** The work on single documents. It runs in a worker thread, or in the main one when there is little to do. */
export class Tasks {
  readonly renderer: Renderer;
  readonly #loader: Loader;
  readonly #writer: Writer;

  constructor(
    private readonly repository: Repository,
    out: string,
  ) {
    this.renderer = new Renderer(repository);
    this.#loader = new Loader(repository);
    this.#writer = new Writer(out);
  }

  survey(ref: DocumentRef): Survey {
    let bytes: Buffer;
    try {
      bytes = readDocument(this.repository, ref);
      if (ref.name === 'inbox/index')
        throw new XepError("this name is taken by the inbox's own index", 'Rename the file.');
    } catch (error) {
      return { source: '', entities: {}, problems: readingProblems(ref.path, error) };
    }
    const { document, problems } = this.#loader.load(ref, { bytes });
    if (!document) return { source: '', entities: {}, problems };
    const entities = Object.fromEntries(document.entityFiles.map((file) => [file.source.path, file.hash]));
    return { source: hash(bytes), entities, problems, summary: summarize(document, this.repository.config.baseUrl) };
  }

  /** Loads a document again. Holding every tree from the survey would cost more time than this, and unbounded memory. */
  reload(ref: DocumentRef, source: string): XepDocument {
    const bytes = readDocument(this.repository, ref);
    if (hash(bytes) !== source) throw new XepError('the file changed during the build', 'Build again.');
    return this.#loader.require(ref, bytes);
  }

  async render({ ref, source, orders }: RenderJob): Promise<Outcome[]> {
    let document: XepDocument | undefined;
    const outcomes: Outcome[] = [];
    for (const order of orders) {
      try {
        document ??= this.reload(ref, source);
        const { files, problems } = await documentFiles(document, order, this.renderer);
        outcomes.push({ files: this.#writer.write(files), problems });
      } catch (error) {
        outcomes.push({ problems: failureOf(ref.path, error) });
      }
    }
    return outcomes;
  }
}

/** The problems of one output that could not be made. A full disk fails them all, and is thrown on. */
export function failureOf(path: string, error: unknown): Problem[] {
  if (error instanceof Error && 'syscall' in error) throw error;
  return error instanceof XepError && error.problems.length > 0 ? error.problems : [fileProblem(path, 'build', error)];
}
