import { lazy } from '../common/memo.js';
import type { XepDocument } from '../document/document.js';
import { citationNamer } from '../document/reading/citations.js';
import { readingOf } from '../document/reading/layout.js';
import { outlineOf, type OutlineSection } from '../document/reading/outline.js';
import type { Element } from '../document/xml/tree.js';
import { findSentences, type SentenceOptions } from '../xmpp/requirements/requirements.js';
import { meaningOf } from '../xmpp/requirements/wording.js';

/** A sentence as the diff compares it. */
export interface ComparedSentence {
  where: string;
  /** Empty if it is no requirement. */
  keyWords: string;
  /** All that it means. */
  text(): string;
}

/** One side of a comparison. Each part is worked out once, however many comparisons it is in. */
export interface ReadVersion {
  document: XepDocument;
  reading: Element;
  outline(): OutlineSection[];
  /** The requirements of some sections, or with `all` every sentence. */
  sentences(options: Required<SentenceOptions>): ComparedSentence[];
}

export function readVersion(document: XepDocument): ReadVersion {
  const { root } = document;
  const reading = readingOf(root);
  const namer = lazy(() => citationNamer(root));
  const sentences = (options: SentenceOptions): ComparedSentence[] =>
    findSentences(root, options).sentences.map((sentence) => ({
      where: sentence.section,
      keyWords: sentence.keyWords.join(),
      text: lazy(() => meaningOf(sentence, namer())),
    }));
  return {
    document,
    reading,
    outline: lazy(() => outlineOf(reading)),
    sentences,
  };
}
