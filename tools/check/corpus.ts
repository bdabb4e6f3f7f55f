import { Loader, type Described, type XepDocument } from '../document/document.js';
import { descendants } from '../document/xml/tree.js';
import { loneContext } from '../render/context.js';
import { prepare, type Prepared } from '../render/prepare/prepare.js';
import { listXeps, readDocument, type DocumentRef } from '../repository/documents.js';
import { decode } from '../repository/encoding.js';
import type { Repository } from '../repository/repository.js';

/** Every id that a prepared page has. */
export const idsOf = ({ tree }: Prepared): Set<string> =>
  new Set([
    '',
    'top',
    ...descendants(tree).flatMap(({ name, attributes }) => (name === 'cve' ? [] : (attributes['id'] ?? []))),
  ]);

/** The other XEPs, as rules ask for them. One file's check loads only those that it names, and no tree is kept. */
export class Corpus {
  readonly loader: Loader;
  readonly refs: Map<string, DocumentRef>;
  readonly #described = new Map<string, Described | undefined>();
  readonly #ids = new Map<string, Set<string> | undefined>();
  #shortNames: Map<string, string> | undefined;

  constructor(readonly repository: Repository) {
    this.loader = new Loader(repository);
    this.refs = new Map(listXeps(repository).map((ref) => [ref.number ?? '', ref]));
  }

  /** A XEP's header; nothing if it does not exist or does not load. */
  xep(number: string): Described | undefined {
    if (!this.#described.has(number)) this.#load(number);
    return this.#described.get(number);
  }

  /** The ids on a XEP's page. */
  ids(number: string): Set<string> | undefined {
    if (!this.#ids.has(number)) {
      const document = this.#load(number);
      this.#ids.set(number, document && idsOf(prepare(document, loneContext('site'), this.repository.config)));
    }
    return this.#ids.get(number);
  }

  /** The XEPs with a short name. A glance at each file's text says which few are worth loading. */
  withShortName(name: string): Described[] {
    const wanted = name.toLowerCase();
    this.#shortNames ??= new Map([...this.refs].map(([number, ref]) => [number, this.#glance(ref)]));
    const candidates = [...this.#shortNames].filter(([, written]) => written.includes(wanted) || written.includes('&'));
    return candidates
      .flatMap(([number]) => this.xep(number) ?? [])
      .filter(({ header }) => header.shortname?.toLowerCase() === wanted);
  }

  #glance(ref: DocumentRef): string {
    try {
      const bytes = readDocument(this.repository, ref);
      const start = bytes.indexOf('<shortname');
      const text =
        start < 0 ? decode(bytes, ref.path).text : bytes.toString('utf8', start, bytes.indexOf('</header>', start));
      return (
        text
          .match(/<shortname\s*>[^<]*/g)
          ?.join(' ')
          .toLowerCase() ?? ''
      );
    } catch {
      return ''; // its own check reports why it cannot be read
    }
  }

  #load(number: string): XepDocument | undefined {
    const ref = this.refs.get(number);
    const document = ref && this.loader.load(ref, { validate: false }).document;
    this.#described.set(number, document && { ref: document.ref, header: document.header });
    return document;
  }
}
