import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import nspell from 'nspell';
import { lazy } from '../../common/memo.js';
import { listFolder } from './files.js';
import { codeHash, readCached, writeCached } from './user-cache.js';

const folderOf = (name: string): string => dirname(createRequire(import.meta.url).resolve(name));

/**
 * Every form of every word of a Hunspell dictionary. nspell has no call that lists them, so this reads its private
 * `data`. Asking it word by word would mean expanding both dictionaries in every run, which takes 1.5 s and would
 * more than double a check of one XEP. test/repository/dictionary.test.ts fails if the field changes.
 */
function wordsOfHunspell(name: string): string[] {
  const read = (file: string): Buffer => readFileSync(join(folderOf(name), file));
  const speller = nspell(read('index.aff'), read('index.dic'));
  return Object.keys((speller as unknown as { data: object }).data);
}

function softwareTerms(): string[] {
  const folder = join(folderOf('@cspell/dict-software-terms'), 'dict');
  return listFolder(folder)
    .filter((name) => /\.txt(\.gz)?$/.test(name))
    .flatMap((name) => {
      const bytes = readFileSync(join(folder, name));
      return String(name.endsWith('.gz') ? gunzipSync(bytes) : bytes).match(/^[a-z]+$/gim) ?? [];
    });
}

/** British and American English and the terms of computing: in lower case, sorted, with spaces between. */
export function wordList(): string {
  const name = `dictionary-${codeHash(['repository/disk'])}.json`;
  const cached = readCached<string>(name);
  if (typeof cached === 'string') return cached;
  const all = [...wordsOfHunspell('dictionary-en'), ...wordsOfHunspell('dictionary-en-gb'), ...softwareTerms()];
  const distinct = new Set(all.map((word) => word.toLowerCase()));
  const list = [...distinct]
    .filter((word) => /^[a-z]+$/.test(word))
    .sort()
    .join(' ');
  writeCached(name, list);
  return list;
}

export const englishWords = lazy((): ReadonlySet<string> => new Set(wordList().split(' ')));
