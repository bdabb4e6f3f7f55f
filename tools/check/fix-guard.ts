// Links to a requirement are published, so no fix may change its id.

import { encode } from '../common/encoding.js';
import type { XepDocument } from '../document/document.js';
import { applyEdits, type Edit } from '../document/edits/edit.js';
import { KEY_WORDS } from '../document/vocabulary.js';
import { findSentences } from '../xmpp/requirements/requirements.js';
import type { Corpus } from './corpus.js';

/** The fixes of these rules change words, and the words of a requirement make its id. */
export const REWORDING_RULES = new Set(['spelling', 'cite-entity', 'key-word', 'article', 'grammar']);

/** How often a document is loaded to find the fixes that would change an id. Beyond that, the rest are not made. */
const MOST_TRIALS = 60;

export const requirementIds = ({ root }: XepDocument): string =>
  findSentences(root)
    .sentences.map(({ id }) => id)
    .join();

const SENTENCE_END = /\.\s+(?=[A-Z])|<\/?(?:p|li|td|dd|section\d)\b/;
const LONGEST_SENTENCE = 1000;

/** A quick look at the sentence around an edit, so that `check` counts no fix that `keepingIds` would refuse. */
export function unlessInRequirement({ source: { text } }: XepDocument, edit: Edit | undefined): Edit | undefined {
  if (!edit) return undefined;
  const before = text.slice(Math.max(0, edit.start - LONGEST_SENTENCE), edit.start + 1).split(SENTENCE_END);
  const [after] = text.slice(edit.start + 1, edit.end + LONGEST_SENTENCE).split(SENTENCE_END);
  return `${before.at(-1)}${after}`.search(KEY_WORDS) < 0 ? edit : undefined;
}

/** Those of some fixes that leave every id as it is. They are tried together, and halved where that fails. */
export function keepingIds(document: XepDocument, fixes: Edit[], corpus: Corpus): Edit[] {
  const { written } = document.source;
  const ids = requirementIds(document);
  let trials = 0;
  const safeAmong = (edits: Edit[]): Edit[] => {
    if (edits.length === 0 || ++trials > MOST_TRIALS) return [];
    const bytes = encode(applyEdits(written, edits), written.form);
    const mended = corpus.loader.load(document.ref, { bytes, validate: false }).document;
    if (mended && requirementIds(mended) === ids) return edits;
    const half = Math.floor(edits.length / 2);
    return half === 0 ? [] : [...safeAmong(edits.slice(0, half)), ...safeAmong(edits.slice(half))];
  };
  return ids === '' ? fixes : safeAmong(fixes);
}
