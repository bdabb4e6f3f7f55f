import { realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, posix, resolve } from 'node:path';
import { ifPresent, pathWithin, readLimited, toPosix } from './files.js';
import { UsageError, XepError } from './problem.js';
import { besideXeps, type Repository } from './repository.js';
import { suggest } from './words.js';

/** Where a document is, and what its place makes of it. */
export interface DocumentRef {
  /** Relative to the repository; for a file outside it, as the user gave it. */
  path: string;
  /** The published name without its ending: `xep-0363`, `inbox/forums`. */
  name: string;
  /** `other` is a document with no number outside the inbox, such as xep-README.xml. */
  kind: 'xep' | 'inbox' | 'other';
  /** Four digits, from the file's name. */
  number?: string;
  /** The absolute path of a file outside the repository. */
  outside?: string;
}

/** `363`, `0363` or `XEP-0363` as four digits; nothing for any other text. */
export function xepNumber(text: string): string | undefined {
  return /^(?:[xj]ep[- ]?)?(\d{1,4})$/i.exec(text.trim())?.[1]?.padStart(4, '0');
}

export function refOf(path: string): DocumentRef {
  const stem = posix.basename(path).replace(/\.(xml|md|markdown)$/i, '');
  if (posix.dirname(path) === 'inbox') return { path, name: `inbox/${stem}`, kind: 'inbox' };
  const number = /^xep-(\d{4})$/.exec(stem)?.[1];
  return number ? { path, name: stem, kind: 'xep', number } : { path, name: stem, kind: 'other' };
}

export const xepRef = (repository: Repository, number: string): DocumentRef =>
  refOf(besideXeps(repository, `xep-${number}.xml`));

/** Every document of a repository: XEPs first, then the inbox. */
export function listDocuments({ files, xepFolder }: Repository): DocumentRef[] {
  const inFolder = (folder: string, pattern: RegExp): DocumentRef[] =>
    files
      .list(folder)
      .filter((name) => pattern.test(name))
      .map((name) => refOf(posix.join(folder, name)));
  return [...inFolder(xepFolder, /^xep-.+\.xml$/), ...inFolder('inbox', /^[^.].*\.xml$/)];
}

export const listXeps = (repository: Repository): DocumentRef[] =>
  listDocuments(repository).filter((ref) => ref.kind === 'xep');

/** The file that a path names, from the working folder or else from the repository. */
export function fileRef(repository: Repository, path: string): DocumentRef | undefined {
  const file = [resolve(path), resolve(repository.root, path)].find((each) =>
    ifPresent(() => statSync(each))?.isFile(),
  );
  if (file === undefined) return undefined;
  const inside = pathWithin(
    realpathSync.native(repository.root),
    join(realpathSync.native(dirname(file)), basename(file)),
  );
  return inside === undefined ? { ...refOf(basename(file)), path: toPosix(path), outside: file } : refOf(inside);
}

/** The document that a user means by a number, an inbox name or a path. */
export function findDocument(repository: Repository, given: string): DocumentRef {
  const documents = listDocuments(repository);
  const number = xepNumber(given);
  const stem = given.replace(/\.xml$/, '');
  const byName = (name: string): DocumentRef | undefined => documents.find((ref) => ref.name === name);
  const found =
    (number === undefined ? undefined : byName(`xep-${number}`)) ??
    (stem === given ? undefined : fileRef(repository, given)) ??
    byName(stem) ??
    byName(`inbox/${stem}`) ??
    fileRef(repository, given) ??
    (repository.files.list('inbox').includes(`${given}.md`) ? refOf(`inbox/${given}.md`) : undefined);
  if (found) return found;
  const fallback = 'Name a XEP by its number, a ProtoXEP by its name in inbox/, or any document by its path.';
  const names = documents.filter((ref) => ref.kind !== 'xep').map((ref) => posix.basename(ref.name));
  throw new UsageError(
    `there is no document ${number ? `XEP-${number}` : given}`,
    number ? fallback : suggest(stem, names, fallback),
  );
}

export function readDocument(repository: Repository, ref: DocumentRef, scratch?: Buffer): Buffer {
  const bytes = ref.outside ? readLimited(ref.outside, ref.path) : repository.files.read(ref.path, scratch);
  if (!bytes)
    throw new XepError(`${ref.path} is missing, or is a link to nothing`, 'Restore the file, or remove the link.');
  return bytes;
}
