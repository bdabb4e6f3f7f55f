import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { readAcceptances } from '../../repository/acceptances.js';
import type { Config } from '../../repository/config.js';
import { pathWithin } from '../../repository/disk/files.js';
import type { SourceFolders } from '../../repository/disk/folder-content.js';
import { hash } from '../../repository/disk/hash.js';
import { listEntityFiles } from '../../repository/documents.js';
import type { Survey } from './cache/state.js';
import type { Build } from './request.js';

/** Every setting, with the content of the folder where a setting names one that the site is made from. */
function settingsWithFolders({ repository: { root, config }, out }: Build, folders: SourceFolders): unknown[] {
  return Object.entries(config).map(([name, value]) => {
    const files = folders.get(name as keyof Config);
    if (!files) return [name, value];
    const folder = resolve(root, value as string);
    const content = Array.from(files, ([path, file]) => `${path} ${file.hash}`);
    return [name, value, existsSync(folder), pathWithin(out, folder), hash(content.sort().join('\n'))];
  });
}

/** The repository's entity files, and any others that a document has read. */
function entityHashes({ repository }: Build, surveys: Record<string, Survey>): unknown[] {
  const hashOf = (path: string): string => {
    try {
      return hash(repository.files.read(path) ?? '');
    } catch {
      return ''; // a document that needs the file says why it cannot be read
    }
  };
  const read = new Map(Object.values(surveys).flatMap(({ entities }) => Object.entries(entities)));
  return [listEntityFiles(repository).map((path) => [path, hashOf(path)]), [...read].sort()];
}

/**
 * All that a site is made from but its documents, the templates and the toolchain. It takes no heed of which format
 * needs what, so no format and no setting has to know that a build can be cut short.
 */
export const besideDocuments = (build: Build, surveys: Record<string, Survey>, folders: SourceFolders): unknown[] => [
  settingsWithFolders(build, folders),
  entityHashes(build, surveys),
  [...readAcceptances(build.repository)],
];
