import { mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { compactJson } from '../../common/json.js';
import type { Cache } from '../host.js';
import { listFolder, listTree } from './files.js';
import { hash } from './hash.js';
import { PACKAGE_ROOT } from './templates.js';

/** The most recently written files that are kept. */
const KEPT_FILES = 24;

/** The user's own cache folder. Nothing in a stranger's pull request can reach it. */
export function cacheFolder(env = process.env): string {
  const given = env['XDG_CACHE_HOME'] ?? '';
  return join(isAbsolute(given) ? given : join(homedir(), '.cache'), 'xep-toolchain');
}

/** A hash of this toolchain's code in some of its folders. What that code has worked out holds while this does. */
export function codeHash(folders: string[]): string {
  // This is dist/, or tools/ where tests run the source.
  const code = fileURLToPath(new URL('../../', import.meta.url));
  const modules = folders.flatMap((folder) =>
    listTree(join(code, folder))
      .filter((name) => /(?<!\.d)\.[jt]s$/.test(name))
      .map((name) => join(code, folder, name)),
  );
  return hash(...[join(PACKAGE_ROOT, 'package.json'), ...modules].map((file) => readFileSync(file)));
}

const fileOf = (name: string): string => join(cacheFolder(), 'readings', name);

/** What `writeCached` stored under a name; nothing if it is missing or damaged. */
export function readCached<T>(name: string): T | undefined {
  try {
    return JSON.parse(readFileSync(fileOf(name), 'latin1')) as T;
  } catch {
    return undefined;
  }
}

export function writeCached(name: string, value: unknown): void {
  try {
    const file = fileOf(name);
    const draft = fileOf(`${name}.${process.pid}`);
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    writeFileSync(draft, compactJson(value));
    renameSync(draft, file);
    const files = listFolder(dirname(file)).map((each) => ({ path: fileOf(each), at: statSync(fileOf(each)).mtimeMs }));
    for (const { path } of files.sort((a, b) => b.at - a.at).slice(KEPT_FILES)) rmSync(path);
  } catch {
    // Without a home that can be written, everything still works, more slowly.
  }
}

export const USER_CACHE: Cache = { read: readCached, write: writeCached, hash, codeHash };
