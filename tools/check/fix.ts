import { requirementIds } from './fix-guard.js';

import { realpathSync } from 'node:fs';
import { compatible, editedBytes } from '../document/edits/edit.js';
import { writeAtomically } from '../repository/atomic.js';
import { readDocument, type DocumentRef } from '../repository/documents.js';
import { isError } from '../repository/problem.js';
import { exclusively, writeTogether } from '../repository/transaction.js';
import type { Checker } from './checker.js';

/** Fixes that overlap wait for the next round. */
const MAX_ROUNDS = 3;

/** A document's bytes with every safe fix made, and how many there were. A round that would add an error is dropped. */
export function fixDocument(checker: Checker, ref: DocumentRef): { bytes: Buffer; fixes: number } | undefined {
  let checked = checker.document(ref);
  if (!checked.document) return undefined;
  const ids = requirementIds(checked.document);
  let bytes = readDocument(checker.corpus.repository, ref);
  let fixes = 0;
  for (let round = 0; checked.document && round < MAX_ROUNDS; round++) {
    const edits = compatible(checked.problems.flatMap(({ fix }) => fix ?? []));
    if (edits.length === 0) break;
    const mended = editedBytes(checked.document.source.written, edits, bytes);
    const after = checker.document(ref, mended);
    if (!after.document || after.problems.filter(isError).length > checked.problems.filter(isError).length) break;
    if (requirementIds(after.document) !== ids) break;
    bytes = mended;
    fixes += edits.length;
    checked = after;
  }
  return fixes > 0 ? { bytes, fixes } : undefined;
}

/** Mends some documents, all or none, and returns the number of fixes. */
export async function fixAll(checker: Checker, refs: DocumentRef[]): Promise<number> {
  const { root } = checker.corpus.repository;
  return exclusively(root, () => {
    const mended = refs.flatMap((ref) => ({ ref, ...fixDocument(checker, ref) }));
    const contents = new Map<string, Buffer>();
    for (const { ref, bytes } of mended) {
      if (bytes && ref.outside) writeAtomically(realpathSync(ref.outside), bytes);
      else if (bytes) contents.set(checker.corpus.repository.files.locate(ref.path) ?? ref.path, bytes);
    }
    if (contents.size > 0) writeTogether(root, contents);
    return mended.reduce((sum, { fixes = 0 }) => sum + fixes, 0);
  });
}
