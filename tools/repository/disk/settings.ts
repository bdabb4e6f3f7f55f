import { DEFAULT_CONFIG, type Config } from '../config.js';
import { hash } from './hash.js';
import { readCached, writeCached } from './user-cache.js';

const CACHE_NAME = 'settings.json';

/**
 * The settings in the bytes of a xep.config.json. The last that were found sound are kept in the user's cache: loading
 * the library that checks them takes 0.1 s, which is a fifth of the wait for `xep list`.
 */
export async function readSettings(bytes: Uint8Array): Promise<Config> {
  const key = hash(bytes);
  const last = readCached<{ key: string; config: Config }>(CACHE_NAME);
  if (last?.key === key) return { ...DEFAULT_CONFIG, ...last.config };
  const config = (await import('../config-file.js')).parseConfig(bytes);
  writeCached(CACHE_NAME, { key, config });
  return config;
}
