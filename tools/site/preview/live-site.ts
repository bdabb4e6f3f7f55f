import { setImmediate as breathe } from 'node:timers/promises';
import { Loader } from '../../document/document.js';
import { specNumbers } from '../../document/vocabulary.js';
import type { Surroundings } from '../../render/context.js';
import { Renderer } from '../../render/renderer.js';
import { readAcceptances } from '../../repository/acceptances.js';
import { listDocuments, type DocumentRef } from '../../repository/documents.js';
import { compareProblems, XepError, type Problem } from '../../repository/problem.js';
import type { Repository } from '../../repository/repository.js';
import { Catalog } from '../catalog.js';
import { documentFiles } from '../document-files.js';
import { assetFiles, siteFiles } from '../site-files.js';
import { extend, type Extension, type Site, type SiteFile } from '../site.js';
import { summarize, type Summary } from '../summary.js';
import { withStandIns } from './stand-ins.js';

/** A site that is rendered on demand. A change to one document is told to `forget`; any other change needs a new site. */
export class LiveSite {
  readonly renderer: Renderer;
  readonly #loader: Loader;
  readonly #assets: SiteFile[];
  readonly #summaries = new Map<string, Summary | undefined>();
  #files: Promise<SiteFile[]> | undefined;
  #closed = false;

  constructor(
    readonly repository: Repository,
    private readonly extensions: Extension[],
    /** A document that the user named, which need not be one of the repository's. */
    private readonly named?: DocumentRef,
  ) {
    this.renderer = new Renderer(repository);
    this.#loader = new Loader(repository);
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
    this.#files = undefined;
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
    const { document, problems } = this.#loaderFor(ref).load(ref, { validate: false });
    if (!document) throw new XepError(`${ref.path} does not load`, undefined, problems);
    const summary = summarize(document, this.repository.config.baseUrl);
    const { dependencies, supersedes, supersededBy } = summary.header;
    const refs = this.refs();
    this.#summaries.set(ref.name, summary);
    for (const number of [...summary.links, ...specNumbers([...dependencies, ...supersedes, ...supersededBy])])
      this.#know(refs.get(`xep-${number}`));
    const context = (await extend(this.#site(), this.extensions)).context(summary);
    const [text = ''] = (await documentFiles(document, { format, context }, this.renderer)).files.values();
    return text;
  }

  /** Any other file of the site. */
  async file(path: string): Promise<SiteFile | undefined> {
    const asset = this.#assets.find((each) => each.path === path);
    if (asset) return asset;
    const gather = async (): Promise<SiteFile[]> => {
      await this.survey();
      const site = this.#site();
      return [...siteFiles(site), ...(await extend(site, this.extensions)).files];
    };
    return (await (this.#files ??= gather())).find((each) => each.path === path);
  }

  /** What `check` says of a document, errors first. */
  async findings(ref: DocumentRef, today: string): Promise<Problem[]> {
    const { Checker } = await import('../../check/checker.js');
    const { repository, problems } = withStandIns(this.repository, ref);
    const order = ['error', 'warning', 'info'];
    const found = [...problems, ...new Checker(repository, { today }).document(ref).problems];
    return found.sort((a, b) => order.indexOf(a.severity) - order.indexOf(b.severity) || compareProblems(a, b));
  }

  #loaderFor(ref: DocumentRef): Loader {
    const { repository } = withStandIns(this.repository, ref);
    return repository === this.repository ? this.#loader : new Loader(repository);
  }

  /** Returns whether the document had to be read. */
  #know(ref: DocumentRef | undefined): boolean {
    if (!ref || this.#summaries.has(ref.name)) return false;
    const { document } = this.#loaderFor(ref).load(ref, { validate: false });
    this.#summaries.set(ref.name, document && summarize(document, this.repository.config.baseUrl));
    return true;
  }

  #site(): Site {
    const { repository, renderer } = this;
    const catalog = new Catalog(
      [...this.refs().keys()].flatMap((name) => this.#summaries.get(name) ?? []),
      readAcceptances(repository),
    );
    const surroundings: Surroundings = {
      mode: 'site',
      formats: ['html', 'xml', 'index', 'search'],
      registrar: !!repository.config.registrar,
    };
    return {
      repository,
      templates: renderer.templates,
      catalog,
      surroundings,
      failed: new Set(),
      html: renderer.html.bind(renderer),
    };
  }
}
