import type { Corpus } from '../../check/corpus.js';
import type { XepDocument } from '../../document/document.js';
import { readingOf } from '../../document/reading/layout.js';
import { KEY_WORDS } from '../../document/vocabulary.js';
import { child, childElements, type Element, type Node } from '../../document/xml/tree.js';
import { Cursor } from './cursor.js';
import type { Extent, Kind } from './kind.js';
import { Knowledge } from './knowledge.js';
import { addedAnchor, citedByEntity, indentedExample, secureLink } from './markup.js';
import { misspelling } from './misspelling.js';
import { quoteChange } from './quote.js';
import { smallChange } from './small.js';
import { isSameToken, tokensOf } from './tokens.js';
import { article, closingStop, doubledWord, openingCapital, preferredSpelling, spaceBeforeStop } from './words.js';

/** Every kind of editorial change, as docs/releases.md lists them. New wrapping is no change to a reading at all. */
const KINDS: Kind[] = [
  doubledWord,
  article,
  closingStop,
  openingCapital,
  spaceBeforeStop,
  preferredSpelling,
  misspelling,
  addedAnchor,
  secureLink,
  citedByEntity,
  indentedExample,
];

/** With more unproved changes than this, an Editor cannot decide at a glance. */
const MOST_SMALL_CHANGES = 5;

/** A reading without the revisions that a change has put on top, which are its version block. */
function withoutNewRevisions(after: Element, before: Element): Element {
  const header = child(after, 'header');
  const revisions = childElements(header, 'revision');
  const added = revisions.length - childElements(child(before, 'header'), 'revision').length;
  if (!header || added <= 0) return after;
  const newOnes = new Set<Node>(revisions.slice(0, added));
  const shortened = { ...header, children: header.children.filter((node) => !newOnes.has(node)) };
  return { ...after, children: after.children.map((node) => (node === header ? shortened : node)) };
}

function editorialChange(before: Cursor, after: Cursor, knowledge: Knowledge): Extent | undefined {
  for (const kind of KINDS) {
    const extent = kind(before, after, knowledge);
    if (extent) return extent;
  }
  return undefined;
}

function describeChange(before: Cursor, after: Cursor): string {
  const line = before.lineBefore() + before.text() + before.lineAfter();
  const warning = line.search(KEY_WORDS) >= 0 ? ', beside a key word' : '';
  return `in ${(after.at() ?? before.at())?.where}${warning}, ${quoteChange(before, after)}`;
}

/**
 * Why a change is not editorial; nothing if it is. The two readings are walked side by side, and wherever they differ,
 * one of the kinds must account for the difference. `corpus` is that of the older version.
 */
export function substanceOf(older: XepDocument, newer: XepDocument, corpus: Corpus): string | undefined {
  const olderReading = readingOf(older.root);
  const newerReading = withoutNewRevisions(readingOf(newer.root), olderReading);
  const knowledge = new Knowledge(corpus, older, { before: olderReading, after: newerReading });
  const before = new Cursor(tokensOf(olderReading));
  const after = new Cursor(tokensOf(newerReading));
  const smallChanges: string[] = [];

  while (before.at() ?? after.at()) {
    let extent = isSameToken(before.at(), after.at())
      ? { before: 1, after: 1 }
      : editorialChange(before, after, knowledge);
    if (!extent) {
      extent = smallChange(before, after);
      if (!extent || smallChanges.length === MOST_SMALL_CHANGES) return describeChange(before, after);
      smallChanges.push(describeChange(before, after));
    }
    before.index += extent.before;
    after.index += extent.after;
  }
  if (smallChanges.length === 0) return undefined;
  return `the change is small and probably harmless, but that is not proved: ${[...new Set(smallChanges)].join('; ')}`;
}
