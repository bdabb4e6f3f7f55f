import { setImmediate as breathe } from 'node:timers/promises';
import { lazy } from '../../common/memo.js';
import { XepError } from '../../common/problem.js';
import type { XepDocument } from '../../document/document.js';
import { showPictures } from '../../document/edits/pictures.js';
import { specNumbers } from '../../document/vocabulary.js';
import type { Renderer } from '../../render/renderer.js';
import { readSourceFolders } from '../../repository/disk/folder-content.js';
import { listDocuments, type DocumentRef } from '../../repository/documents.js';
import type { Repository } from '../../repository/repository.js';
import { JobRunner } from '../build/workers/job-runner.js';
import type { Made, Maker } from '../formats/format.js';
import { FORMAT_SPECS, specOf, type Format } from '../formats/list.js';
import { openSite, surroundingsOf } from '../open-site.js';
import { assetFiles } from '../pages/assets.js';
import type { Site, SiteFile } from '../site.js';
import { summarize, type Summary } from '../summary.js';

const SHOWN: Format[] = ['html', 'xml', 'index', 'search'];
/** These gather their files in a folder of their name. */
const GATHERED: Format[] = ['search', 'workbench'];

/** A site that is rendered on demand. A change to one document is told to `forget`; any other change needs a new site. */
export class LiveSite {
  readonly renderer: Renderer;
  readonly #runner: JobRunner;
  readonly #assets: SiteFile[];
  readonly #summaries = new Map<string, Summary | undefined>();
  #files: Promise<SiteFile[]> | undefined;
  /** For a format that gathers, what it has made of each document, and its files. */
  readonly #parts = new Map<string, Made | undefined>();
  readonly #gathered = new Map<Format, Promise<SiteFile[]>>();
  readonly #folders = lazy(() => readSourceFolders(this.repository));
  #closed = false;

  constructor(
    readonly repository: Repository,
    /** A document that the user named, which need not be one of the repository's. */
    private readonly named?: DocumentRef,
  ) {
    this.#runner = new JobRunner(repository);
    this.renderer = this.#runner.renderer;
    this.#assets = assetFiles(this.renderer.templates);
  }

  /** The documents as they are now, by published name. */
  refs(): Map<string, DocumentRef> {
    return new Map(
      [...listDocuments(this.repository), ...(this.named ? [this.named] : [])].map((ref) => [ref.name, ref]),
    );
  }

  forget(name: string): void {
    this.#summaries.delete(name);
    for (const format of GATHERED) this.#parts.delete(`${format} ${name}`);
    this.#files = undefined;
    this.#gathered.clear();
  }

  close(): void {
    this.#closed = true;
  }

  /** Reads the documents that are not known yet, leaving room for requests between them. */
  async survey(): Promise<void> {
    for (const ref of this.refs().values()) {
      if (this.#closed) return;
      if (this.#know(ref)) await breathe();
    }
  }

  /** A document's page or XML. It does not wait for the survey: only the XEPs that the page names are read first. */
  async document(ref: DocumentRef, format: 'html' | 'xml'): Promise<string> {
    const { document, problems } = this.#runner.loader.load(ref, { validate: false });
    if (!document) throw new XepError(`${ref.path} does not load`, undefined, problems);
    if (format === 'html') showPictures(document, this.repository);
    const summary = summarize(document, this.repository.config.baseUrl);
    const { dependencies, supersedes, supersededBy } = summary.header;
    const refs = this.refs();
    this.#summaries.set(ref.name, summary);
    for (const number of [...summary.links, ...specNumbers([...dependencies, ...supersedes, ...supersededBy])])
      this.#know(refs.get(`xep-${number}`));
    const input = (await specOf(format).documents?.inputs?.(await this.#site()))?.(summary);
    return String((await this.#make(format, document, input)).files[0]?.[1]);
  }

  /** Any other file of the site. One that is gathered, in the folder with its format's name, takes every document to be read. */
  async file(path: string): Promise<SiteFile | undefined> {
    const isIt = (each: SiteFile): boolean => each.path === path;
    const asset = this.#assets.find(isIt);
    if (asset) return asset;
    if (path.startsWith('workbench/')) {
      const { workbenchFiles } = await import('../workbench/files.js');
      const file = workbenchFiles(this.repository, this.renderer.templates).find(isIt);
      if (file) return file;
    }
    const gatherer = FORMAT_SPECS.find(
      ({ name, gather }) => gather && GATHERED.includes(name) && path.startsWith(`${name}/`),
    );
    if (!gatherer) return (await (this.#files ??= this.#siteFiles())).find(isIt);
    const files = this.#gathered.get(gatherer.name) ?? this.#gather(gatherer.name);
    this.#gathered.set(gatherer.name, files);
    return (await files).find(isIt);
  }

  /** Returns whether the document had to be read. */
  #know(ref: DocumentRef | undefined): boolean {
    if (!ref || this.#summaries.has(ref.name)) return false;
    const { document } = this.#runner.loader.load(ref, { validate: false });
    this.#summaries.set(ref.name, document && summarize(document, this.repository.config.baseUrl));
    return true;
  }

  #make(format: Format, document: XepDocument, input?: unknown): Promise<Made> {
    return (specOf(format).documents as Maker<unknown>).make(document, input, this.renderer);
  }

  async #siteFiles(): Promise<SiteFile[]> {
    await this.survey();
    const site = await this.#site();
    return (await Promise.all(SHOWN.map((format) => specOf(format).siteFiles?.(site) ?? []))).flat();
  }

  async #gather(format: Format): Promise<SiteFile[]> {
    await this.survey();
    const parts = new Map<string, string>();
    const files: SiteFile[] = [];
    for (const ref of this.refs().values()) {
      const id = `${format} ${ref.name}`;
      if (specOf(format).documents?.numbered && !ref.number) continue;
      if (!this.#parts.has(id)) {
        await breathe();
        const { document } = this.#runner.loader.load(ref, { validate: false });
        this.#parts.set(id, document && (await this.#make(format, document)));
      }
      const made = this.#parts.get(id);
      if (made?.part !== undefined) parts.set(ref.name, made.part);
      for (const [path, content] of made?.files ?? []) files.push({ path, key: '', produce: () => content });
    }
    return [...files, ...((await specOf(format).gather?.(await this.#site(), parts)) ?? [])];
  }

  async #site(): Promise<Site> {
    const { repository, renderer } = this;
    const summaries = [...this.refs().keys()].flatMap((name) => this.#summaries.get(name) ?? []);
    return openSite(summaries, {
      repository,
      templates: renderer.templates,
      surroundings: await surroundingsOf(repository, 'site', SHOWN),
      failed: new Set(),
      html: renderer.html.bind(renderer),
      runTask: (task) => this.#runner.runTask(task),
      folders: await this.#folders(),
      digestOf: () => '', // the preview makes every file when it is asked for, and needs no keys
    });
  }
}
