import { comparableText } from '../../check/changes/changed-files.js';
import type { BlockChange } from '../../diff/lines.js';
import { linePieces } from '../../diff/pieces.js';
import type { Repository } from '../../repository/repository.js';
import type { PullRequest } from '../triage/pull-request.js';

/** A file of a change that is no document. */
export interface ReviewedFile {
  path: string;
  state: 'new' | 'changed' | 'removed';
  /** The lines that differ. Only an entity file, a DTD and the settings are shown. */
  lines?: BlockChange;
}

const SHOWN = /\.(ent|dtd)$|^xep\.config\.json$|^inbox\/accepted\.json$/;

/** A link that leaves the repository is there too, though it is not read. */
function isIn({ files }: Repository, path: string): boolean {
  const slash = path.lastIndexOf('/');
  return files.list(path.slice(0, Math.max(slash, 0))).includes(path.slice(slash + 1));
}

export function reviewedFiles({
  before,
  after,
  entityFiles,
  otherFiles,
  alteredSettings,
}: PullRequest): ReviewedFile[] {
  return [...new Set([...entityFiles, ...otherFiles, ...alteredSettings])].map((path) => {
    const state = !isIn(after, path) ? 'removed' : isIn(before, path) ? 'changed' : 'new';
    if (!SHOWN.test(path)) return { path, state };
    const pieces = linePieces(comparableText(before, { path }) ?? '', comparableText(after, { path }) ?? '');
    return { path, state, lines: { change: 'changed', kind: 'code', pieces } };
  });
}
