import { memoize } from '../../common/memo.js';
import type { XepDocument } from '../../document/document.js';
import type { Config } from '../../repository/config.js';
import { definedNames } from '../../xmpp/names.js';
import { ownNamespaces } from '../../xmpp/namespaces/owners.js';
import type { Made } from '../formats/format.js';
import { initialsOf, SECTIONS_PER_FILE, shardOf, SHARDS, termOf, wordsOf } from './browser/terms.js';
import { passagesOf } from './passages.js';
import { indexScript } from './scripts.js';

/** Elements, namespaces, and names with a `#` or `_`, which are indexed whole as well as by their words. */
const NAME =
  /<[a-z][\w.-]{0,60}|\b(?:urn:|jabber:|http:\/\/jabber\.org\/)[\w:#/.+-]{0,120}\w|(?<![\w-])[a-z][a-z\d-]{0,40}[#_][\w#-]{0,60}\w/g;
const MOST_SECTIONS = 30;
/** More than any document has. */
const SECTIONS = 2 ** 20;
/** A word in a heading counts for this many in the text, when a document's best sections are chosen. */
const HEADING = 6;
const MOST_REMEMBERED = 200_000;

/** Most words recur from one document to the next, and stemming them is the costliest step. */
const quickTerm = memoize(termOf, MOST_REMEMBERED);
const terms = (text: string): string[] => wordsOf(text).map(quickTerm);

interface Tally {
  count: number;
  places: string;
  /** For each section, how much it has of the term, times `SECTIONS`, and its number counted back from that. */
  sections: number[];
  last: number;
}

/**
 * A document's share of the index: its text for excerpts, and its part. The part's first line is its number of words,
 * and each further line has its entries for one shard, between tabs. An entry is `TERM COUNTPLACES SECTIONS`, as
 * `Posting` describes them, or `TERM @NUMBER` for a word with which it cites another XEP.
 */
export function indexDocument(document: XepDocument, { baseUrl }: Config): Made {
  const { ref, header, root } = document;
  const { passages, citing } = passagesOf(document, baseUrl);
  const tallies = new Map<string, Tally>();
  const tallyOf = (term: string): Tally => {
    let tally = tallies.get(term);
    if (!tally) tallies.set(term, (tally = { count: 0, places: '', sections: [], last: -1 }));
    return tally;
  };
  const place = (term: string, where: string): void => {
    if (!tallyOf(term).places.includes(where)) tallyOf(term).places += where;
  };
  const byWord = new Map<string, Tally>();
  const count = (tally: Tally, section: number, amount = 1): void => {
    tally.count++;
    tally.sections.push(
      (tally.last === section ? (tally.sections.pop() ?? 0) : SECTIONS - 1 - section) + amount * SECTIONS,
    );
    tally.last = section;
  };

  let length = 0;
  for (const [section, [, heading, text]] of passages.entries()) {
    for (const term of terms(heading.replace(/^\S+/, ''))) {
      count(tallyOf(term), section, HEADING);
      place(term, 'h');
    }
    const words = wordsOf(text);
    length += words.length;
    for (const word of words) {
      let tally = byWord.get(word);
      if (!tally) byWord.set(word, (tally = tallyOf(quickTerm(word))));
      count(tally, section);
    }
    for (const name of text.toLowerCase().match(NAME) ?? []) count(tallyOf(name), section);
  }
  for (const term of terms([header.title, header.shortname, initialsOf(header.title), ...header.tags].join(' ')))
    place(term, 't');
  for (const term of terms(header.abstract)) place(term, 'a');
  for (const [name, { isDeclared, ownUses, isOutermost }] of definedNames(root, ownNamespaces(document))) {
    if (!/^<\S+$|^\S+[-:#_]\S+$/.test(name)) continue;
    if (isDeclared) place(name.toLowerCase(), 'd');
    if (ownUses > 0) place(name.toLowerCase(), 'o');
    if (isOutermost) place(name.toLowerCase(), 'r');
  }
  tallies.delete('');

  const shards = Array.from({ length: SHARDS }, (): string[] => []);
  for (const [term, { count, places, sections }] of tallies) {
    const best = sections.length > 1 ? sections.sort((a, b) => b - a).slice(0, MOST_SECTIONS) : sections;
    let entry = `${term} ${count}${places}`;
    for (let at = 0; at < best.length; at++)
      entry += (at ? '.' : ' ') + (SECTIONS - 1 - ((best[at] ?? 0) % SECTIONS)).toString(36);
    shards[shardOf(term)]?.push(entry);
  }
  for (const [number, words] of ref.number ? citing : [])
    for (const term of new Set(terms(words)))
      if (term && number !== ref.number) shards[shardOf(term)]?.push(`${term} @${number}`);

  const files: Made['files'] = [];
  for (let at = 0; at < passages.length; at += SECTIONS_PER_FILE)
    files.push(indexScript(`text/${ref.name}-${at / SECTIONS_PER_FILE}`, passages.slice(at, at + SECTIONS_PER_FILE)));
  return { files, part: [length, ...shards.map((entries) => entries.join('\t'))].join('\n') };
}
