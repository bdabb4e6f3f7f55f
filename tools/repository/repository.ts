import { existsSync } from 'node:fs';
import { basename, dirname, join, posix, resolve } from 'node:path';
import { CONFIG_FILE, DEFAULT_CONFIG, type Config } from './config.js';
import { diskFiles, listFolder, type Files } from './files.js';
import { UsageError } from './problem.js';

/** A set of XEPs with their entity files and settings. */
export interface Repository {
  /** Absolute. */
  root: string;
  config: Config;
  files: Files;
  /** Where the XEPs, xep.ent and xep.dtd stand: `''` for the root, or `xeps`. */
  xepFolder: string;
}

const holdsXeps = (names: string[]): boolean => names.some((name) => /^[xj]ep(\.ent|-.+\.xml)$/.test(name));

/** The same repository, seen through other files: those of a git revision, or of a pending edit. */
export function withFiles({ root, config }: Pick<Repository, 'root' | 'config'>, files: Files): Repository {
  return { root, config, files, xepFolder: !holdsXeps(files.list('')) && holdsXeps(files.list('xeps')) ? 'xeps' : '' };
}

/** The path of a file that stands beside the XEPs. */
export const besideXeps = (repository: Repository, name: string): string => posix.join(repository.xepFolder, name);

/** Whether a folder is a repository's `inbox` or `xeps`, which look like repositories themselves. */
function isPart(folder: string): boolean {
  const above = listFolder(dirname(folder));
  if (basename(folder) === 'inbox') return holdsXeps(above) || above.includes('xeps');
  const isWhole = (names: string[]): boolean => names.includes('inbox') || names.includes(CONFIG_FILE);
  return basename(folder) === 'xeps' && !isWhole(listFolder(folder)) && isWhole(above);
}

/** The repository that a folder is, or lies in. A folder above it counts only if it has xep.ent or settings. */
export function findRoot(start: string): string | undefined {
  for (let folder = resolve(start), first = true; ; folder = dirname(folder), first = false) {
    const marked = [CONFIG_FILE, 'xep.ent', join('xeps', 'xep.ent')].some((name) => existsSync(join(folder, name)));
    const inner = first && isPart(folder);
    if (inner) return dirname(folder);
    const filled =
      first &&
      (holdsXeps(listFolder(folder)) ||
        holdsXeps(listFolder(join(folder, 'xeps'))) ||
        existsSync(join(folder, 'inbox')));
    if (filled || (marked && !isPart(folder))) return folder;
    if (dirname(folder) === folder) return undefined;
  }
}

/** Opens exactly this folder as a repository, whatever it holds. */
export async function openFolder(folder: string): Promise<Repository> {
  const root = resolve(folder);
  if (!existsSync(root)) throw new UsageError(`there is no folder ${folder}`, 'Check the path.');
  const files = diskFiles(root);
  const settings = files.read(CONFIG_FILE);
  const config = settings ? (await import('./config-file.js')).parseConfig(settings) : DEFAULT_CONFIG;
  return withFiles({ root, config }, files);
}

/** Opens the repository that a folder is, or lies in. */
export async function openRepository(folder = '.'): Promise<Repository> {
  const root = existsSync(folder) ? findRoot(folder) : folder;
  if (root !== undefined) return openFolder(root);
  throw new UsageError(
    `${resolve(folder)} is not in a XEP repository`,
    'Name one with -C DIR, or start one with `xep init`.',
  );
}
