import type { FolderContent } from '../repository/disk/folder-content.js';
import { hash } from '../repository/disk/hash.js';
import { readCached, writeCached } from '../repository/disk/user-cache.js';
import { Attic } from './attic.js';
import { declaredIn } from './former-namespaces.js';
import { statedVersion } from './page-match.js';

interface FileFacts {
  stated?: string;
  declared: ReturnType<typeof declaredIn>;
}

/** An attic that reads no file whose content, by its hash, the user's cache has seen. `save` stores what was read. */
export function openCachedAttic(
  folder: string,
  content: FolderContent,
): { attic: Attic; declarationsOf(name: string): FileFacts['declared']; save(): void } {
  const cacheName = `attic-${hash(folder)}.json`;
  const known = readCached<Record<string, FileFacts>>(cacheName) ?? {};
  let cacheChanged = false;
  const factsOf = (name: string): FileFacts => {
    const digest = content.get(name)?.hash;
    const cached = digest && known[digest];
    if (cached) return cached;
    const bytes = attic.read(name);
    const facts = {
      stated: name.endsWith('.html') ? structuredClone(statedVersion(bytes)) : undefined,
      declared: declaredIn(bytes),
    };
    if (digest) known[digest] = facts;
    cacheChanged = true;
    return facts;
  };
  const attic = new Attic(folder, (name) => factsOf(name).stated);
  return {
    attic,
    declarationsOf: (name) => factsOf(name).declared,
    save() {
      if (cacheChanged) writeCached(cacheName, known);
    },
  };
}
