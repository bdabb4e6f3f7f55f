import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import type NSpell from 'nspell';
import { listFolder } from '../../repository/files.js';
import { codeHash, readCached, writeCached } from '../../repository/user-cache.js';

const require = createRequire(import.meta.url);
const folderOf = (name: string): string => dirname(require.resolve(name));

/** Every form of every word of a Hunspell dictionary. */
function english(name: string): string[] {
  const [aff, dic] = ['index.aff', 'index.dic'].map((file) => readFileSync(join(folderOf(name), file)));
  const speller = (require('nspell') as typeof NSpell)(aff as Buffer, dic as Buffer);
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

/** Expanding the dictionaries takes longer than a check, so the list is cached: in lower case, sorted, between spaces. */
function wordList(): string {
  const name = `dictionary-${codeHash(['check/spelling'])}.json`;
  const cached = readCached<string>(name);
  if (typeof cached === 'string') return cached;
  const all = [...english('dictionary-en'), ...english('dictionary-en-gb'), ...softwareTerms()];
  const list = ` ${[...new Set(all.map((word) => word.toLowerCase()))]
    .filter((word) => /^[a-z]+$/.test(word))
    .sort()
    .join(' ')} `;
  writeCached(name, list);
  return list;
}

/** After this many searches of the list, a set of it has paid for itself. */
const MOST_SEARCHES = 20_000;
let list: string | undefined;
let set: Set<string> | undefined;
let searches = 0;

/** Whether a word in lower case is British or American English, or a term of computing. */
export function isEnglish(word: string): boolean {
  list ??= wordList();
  if (set || ++searches > MOST_SEARCHES) return (set ??= new Set(list.split(' '))).has(word);
  for (let [low, high] = [1, list.length]; low < high;) {
    const start = list.lastIndexOf(' ', ((low + high) >> 1) - 1) + 1;
    const end = list.indexOf(' ', start);
    const found = list.slice(start, end);
    if (found === word) return true;
    if (found < word) low = end + 1;
    else high = start;
  }
  return false;
}
