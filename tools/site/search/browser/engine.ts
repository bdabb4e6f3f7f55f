import { excerptsOf, type Excerpt } from './excerpts.js';
import { indexReader, type Fetch } from './index-reader.js';
import { readQuery } from './query.js';
import { rank, type Entry } from './rank.js';

export interface Answer {
  /** Best first. */
  entries: Entry[];
  excerpts(entry: Entry): Promise<Excerpt[]>;
}

/** What `search/engine.js` gives a page: from a way to fetch the index's files, a way to search. */
export async function openSearch(fetch: Fetch): Promise<(query: string) => Promise<Answer>> {
  const { entries, words } = (await fetch('documents')) as { entries: Entry[]; words: string[] };
  const lookup = indexReader(fetch);
  return async (query) => {
    const isNumber = /^(?:[xj]ep[- ]?)\d{1,4}$/i.test(query);
    const asked = isNumber ? [] : await readQuery(query, lookup, words);
    return { entries: rank(query, asked, entries), excerpts: ({ name }) => excerptsOf(name, asked, fetch) };
  };
}
