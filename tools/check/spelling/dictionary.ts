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

/** After this many searches of the list, a table of it has paid for itself. */
const MOST_SEARCHES = 5000;
const SLOTS = 2 ** 20;
let list: string | undefined;
let table: Int32Array | undefined;
let searches = 0;

function slotOf(text: string, start: number, end: number): number {
  let code = 0;
  for (let at = start; at < end; at++) code = Math.imul(code ^ text.charCodeAt(at), 0x01000193);
  return (code ^ (code >>> 15)) & (SLOTS - 1);
}

/** A hash table of where each word of the list begins. A `Set` of as many strings is far slower to make and to collect. */
function tableOf(words: string): Int32Array {
  const starts = new Int32Array(SLOTS);
  for (let start = 1, end; (end = words.indexOf(' ', start)) > 0; start = end + 1) {
    let slot = slotOf(words, start, end);
    while (starts[slot]) slot = (slot + 1) % SLOTS;
    starts[slot] = start;
  }
  return starts;
}

/** Whether a word in lower case is British or American English, or a term of computing. */
export function isEnglish(word: string): boolean {
  list ??= wordList();
  if (++searches > MOST_SEARCHES) {
    table ??= tableOf(list);
    for (let slot = slotOf(word, 0, word.length), start; (start = table[slot]); slot = (slot + 1) % SLOTS)
      if (list.indexOf(' ', start) === start + word.length && list.startsWith(word, start)) return true;
    return false;
  }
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
