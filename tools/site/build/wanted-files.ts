import { hash } from '../../repository/disk/hash.js';
import type { Format } from '../formats/list.js';
import type { SiteFile } from '../site.js';
import type { Wanted } from './workers/jobs.js';

/** Files of the site as a whole, by their id in the cache. */
export type WantedFiles = Map<string, Wanted & { file: SiteFile }>;

export const fileId = (path: string): string => `file ${path}`;

/** Adds a format's files to those that a build wants. */
export function wantFiles(wanted: WantedFiles, setup: string, format: Format, files: SiteFile[]): void {
  for (const file of files) {
    const id = fileId(file.path);
    const formats = [...(wanted.get(id)?.unit.formats ?? []), format];
    wanted.set(id, { id, file, unit: { formats, key: hash(setup + file.key) } });
  }
}
