import { lazy } from '../common/memo.js';
import { registeredNames } from '../xmpp/registries/registry.js';
import { hasName, nameList, wireNamesOf } from '../xmpp/wire-names.js';

import { readAll, type Reading } from '../document/cache/readings.js';
import { Loader } from '../document/document.js';
import { specNumbers } from '../document/vocabulary.js';
import { descendants } from '../document/xml/tree.js';
import { loneContext } from '../render/context.js';
import { prepare, type Prepared } from '../render/prepare/prepare.js';
import { listXeps, type DocumentRef } from '../repository/documents.js';
import type { Repository } from '../repository/repository.js';
import { factsOf } from '../xmpp/facts.js';
import { Protocol, type Known } from '../xmpp/protocol.js';
import { Lexicon } from './spelling/lexicon.js';
import { jargonOf } from './spelling/vocabulary.js';

/** Every id that a prepared page has. */
export const idsOf = ({ tree }: Prepared): Set<string> =>
  new Set([
    '',
    'top',
    ...descendants(tree).flatMap(({ name, attributes }) => (name === 'cve' ? [] : (attributes['id'] ?? []))),
  ]);

const READING: Reading<Known & { jargon: string; names: string }> = {
  name: 'protocol',
  layers: ['check/spelling', 'xmpp', 'document', 'repository', 'common'],
  read: (document) => ({
    ref: document.ref,
    header: { ...document.header, revisions: [] },
    ...factsOf(document),
    jargon: jargonOf(document),
    names: wireNamesOf(document.root),
  }),
};

/** The XEPs of a repository, as rules ask for them. What they say is read on first use, and cached. No tree is kept. */
export class Corpus {
  readonly loader: Loader;
  readonly refs: Map<string, DocumentRef>;
  readonly #ids = new Map<string, Set<string> | undefined>();
  #xeps: Map<string, ReturnType<typeof READING.read>> | undefined;
  #inSupersessions: Known[] | undefined;
  #protocol: Protocol | undefined;
  #lexicon: Lexicon | undefined;

  constructor(
    readonly repository: Repository,
    today?: string,
  ) {
    this.loader = new Loader(repository, { standIns: true, today });
    this.refs = new Map(listXeps(repository).map((ref) => [ref.number ?? '', ref]));
  }

  /** Those that load, without their revisions. */
  get xeps(): ReadonlyMap<string, ReturnType<typeof READING.read>> {
    return (this.#xeps ??= new Map(
      readAll(this.loader, [...this.refs.values()], READING).values.map((xep) => [xep.ref.number ?? '', xep]),
    ));
  }

  /** Those whose header names a XEP that they supersede, or that supersedes them. */
  get inSupersessions(): Known[] {
    return (this.#inSupersessions ??= [...this.xeps.values()].filter(
      ({ header }) => specNumbers([...header.supersedes, ...header.supersededBy]).length > 0,
    ));
  }

  get protocol(): Protocol {
    return (this.#protocol ??= new Protocol([...this.xeps.values()]));
  }

  get lexicon(): Lexicon {
    return (this.#lexicon ??= new Lexicon([...this.xeps.values()], this.repository.config.words ?? []));
  }

  readonly #registeredNames = lazy(() => nameList(registeredNames(this.repository)));

  /** Whether a XEP or a registry uses some words as a name. */
  isName(words: string): boolean {
    return (
      [...this.xeps.values()].some(({ names }) => hasName(names, words)) || hasName(this.#registeredNames(), words)
    );
  }

  /** Whether a XEP would be here if it existed. A repository without XEP-0001 is not the XSF's series, so numbers below its first are taken on trust. */
  lacks(number: string): boolean {
    const [first = '9999'] = this.refs.keys();
    return !this.refs.has(number) && (number > first || number === '0000');
  }

  /** The ids on a XEP's page. */
  ids(number: string): Set<string> | undefined {
    if (!this.#ids.has(number)) {
      const ref = this.refs.get(number);
      const document = ref && this.loader.load(ref, { validate: false }).document;
      this.#ids.set(number, document && idsOf(prepare(document, loneContext('site'), this.repository.config)));
    }
    return this.#ids.get(number);
  }
}
