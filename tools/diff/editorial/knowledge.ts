import { type Corpus, idsOf } from '../../check/corpus.js';
import { tally } from '../../common/collections.js';
import { lazy } from '../../common/memo.js';
import type { XepDocument } from '../../document/document.js';
import { outlineOf } from '../../document/outline.js';
import type { References } from '../../document/reading/references.js';
import { vocabularyOf } from '../../document/text/word-use.js';
import { descendants, type Element } from '../../document/xml/tree.js';
import { loneContext } from '../../render/context.js';
import { prepare } from '../../render/prepare/prepare.js';
import { hasName, wireNamesOf } from '../../xmpp/wire-names.js';

/**
 * What the kinds of editorial change need to know beyond the place that they look at. Nearly all of it comes from the
 * older version and its repository, so that a change cannot vouch for itself. Each part is worked out on first use.
 */
export class Knowledge {
  constructor(
    readonly corpus: Corpus,
    readonly document: XepDocument,
    private readonly newRoot: Element,
    readonly newReferences: References,
  ) {}

  readonly #names = lazy(() => wireNamesOf(this.document.root));
  readonly #page = lazy(() => prepare(this.document, loneContext('site'), this.corpus.repository.config));

  /** How often the document's prose has each word, in lower case. */
  readonly prose = lazy(() => vocabularyOf(this.document).prose);

  /** Every id on the older page. */
  readonly pageIds = lazy(() => idsOf(this.#page()));

  /** The id that each section has on the older page. */
  readonly sectionIds = lazy(() => {
    const shown = descendants(this.#page().tree).filter(({ name }) => name === 'section');
    const ids = new Map(shown.map(({ attributes }) => [attributes['number'], attributes['id']]));
    return new Map(
      [...outlineOf(this.document.root).sections].map(([element, { number }]) => [element, ids.get(number)]),
    );
  });

  /** The addresses of the document's links. */
  readonly urls = lazy(
    () => new Set(descendants(this.document.root).map(({ attributes }) => attributes['url']?.trim())),
  );

  /** How often the newer version has each anchor. */
  readonly newAnchors = lazy(() => tally(descendants(this.newRoot).map(({ attributes }) => attributes['anchor'])));

  isOwnName(words: string): boolean {
    return hasName(this.#names(), words);
  }

  /** Whether this document, another XEP or a registry uses some words as a name. */
  isName(words: string): boolean {
    return this.isOwnName(words) || this.corpus.isName(words);
  }
}
