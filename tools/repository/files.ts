import { basename, dirname } from 'pathe';
import { XepError } from '../common/problem.js';

/** The largest document or entity file that is read. XEP-0060 has 0.4 MB. */
export const MAX_FILE_BYTES = 16 * 1024 * 1024;

/** A repository's files: on disk, at a git revision, or with an edit laid over them. Paths use `/`. */
export interface Files {
  /** Where a path leads after following links; nothing if it is missing. Throws if it leaves the repository. */
  locate(path: string): string | undefined;
  /** A file's bytes; nothing if it is missing. */
  read(path: string): Uint8Array | undefined;
  /** The names in a folder, sorted. */
  list(folder: string): string[];
}

export function checkSize(name: string, size: number): void {
  if (size <= MAX_FILE_BYTES) return;
  throw new XepError(
    `${name} is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB`,
    'Shrink its embedded images, or split it.',
  );
}

export const leavesRepository = (path: string): XepError =>
  new XepError(`${path} leads outside the repository`, 'Put the file itself in the repository, not a link to it.');

/** Files as they would be with some of them written anew. */
export function overlayFiles(base: Files, changed: ReadonlyMap<string, Uint8Array>): Files {
  return {
    locate: (path) => (changed.has(path) ? path : base.locate(path)),
    read: (path) => changed.get(path) ?? base.read(path),
    list(folder) {
      const added = [...changed.keys()].filter((path) => dirname(path) === (folder || '.'));
      return [...new Set([...base.list(folder), ...added.map((path) => basename(path))])].sort();
    },
  };
}

export const MAX_PICTURE_BYTES = 2 ** 20;
export const PICTURE_TOO_LARGE = `is larger than the limit of ${MAX_PICTURE_BYTES / 2 ** 20} MB`;
