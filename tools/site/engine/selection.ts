import { realpathSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { UsageError } from '../../common/problem.js';
import { ifPresent, listFolder, pathWithin, requireFolder } from '../../repository/disk/files.js';
import { findDocument } from '../../repository/disk/find-document.js';
import { listDocuments, type DocumentRef } from '../../repository/documents.js';
import type { Repository } from '../../repository/repository.js';
import type { BuildOptions } from './options.js';

/** The documents of a site, and those of them that a build is asked for. A named file outside the site joins it. */
export function selectDocuments(
  repository: Repository,
  { documents = [], only }: BuildOptions,
): { all: DocumentRef[]; chosen: DocumentRef[] } {
  const named = new Map(documents.map((given) => findDocument(repository, given)).map((ref) => [ref.name, ref]));
  const all = [...new Map([...listDocuments(repository).map((ref) => [ref.name, ref] as const), ...named]).values()];
  const chosen = all.filter(
    (ref) => (named.size === 0 || named.has(ref.name)) && (!only || (only === 'inbox') === (ref.kind === 'inbox')),
  );
  return { all, chosen };
}

/** The output folder. Outputs have the names of their sources, so it must not be a folder that holds sources. */
export function outputFolder(
  { root, xepFolder, config }: Repository,
  given: string | undefined,
  refs: DocumentRef[] = [],
): string {
  const out = requireFolder(given === undefined ? join(root, 'build') : resolve(given), 'the output');
  const real = (folder: string): string => ifPresent(() => realpathSync.native(folder)) ?? folder;
  const sources = [
    root,
    join(root, xepFolder),
    join(root, 'inbox'),
    ...refs.map((ref) => resolve(root, ref.outside ?? ref.path, '..')),
  ];
  const written = [real(out), real(join(out, 'inbox'))];
  if (
    [...new Set(sources)].some((folder) => written.includes(real(folder))) ||
    listFolder(out).some((name) => /^(xep|reg)\.ent$/.test(name))
  ) {
    throw new UsageError(
      `${out} holds sources, which the build would overwrite`,
      'Give --out a folder of its own, such as build.',
    );
  }
  if (config.attic !== undefined && pathWithin(real(resolve(root, config.attic)), real(out)) !== undefined)
    throw new UsageError(
      `${out} is in the attic, whose files never change`,
      'Give --out a folder of its own, such as build.',
    );
  return out;
}
