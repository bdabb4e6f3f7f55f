import { shardOf, startOf } from './terms.js';

/** Fetches one file of the index, by its name in `search/`. */
export type Fetch = (name: string) => Promise<unknown>;

/** A file of words: each document's name, with its entries between tabs. part.ts describes an entry. */
export type Shard = [name: string, entries: string][];

/** What one document has of one term. */
export interface Posting {
  count: number;
  /** `t`: in its title, short name or tags. `a`: abstract. `h`: a heading. `d`: it declares it. `o`: it shows it as its own.
   * `r`: as its outermost element. */
  places: string;
  /** Its sections that have it, best first, as numbers in base 36 between dots. */
  sections: string;
  /** How many other XEPs use the term where they cite it. */
  citers: number;
}

export type Postings = Map<string, Posting>;

function invert(shard: Shard, start: string): Map<string, Postings> {
  const terms = new Map<string, Postings>();
  for (const [source, entries] of shard) {
    for (const entry of entries.includes(start) ? entries.split('\t') : []) {
      if (!entry.startsWith(start)) continue;
      const [term = '', tally = '', sections = ''] = entry.split(' ');
      const name = tally.startsWith('@') ? `xep-${tally.slice(1)}` : source;
      const postings = terms.get(term) ?? new Map<string, Posting>();
      const posting = postings.get(name) ?? { count: 0, places: '', sections: '', citers: 0 };
      if (tally.startsWith('@')) posting.citers++;
      else Object.assign(posting, { count: parseInt(tally), places: tally.replace(/^\d+/, ''), sections });
      terms.set(term, postings.set(name, posting));
    }
  }
  return terms;
}

/** Gives the terms that begin as a term does. Each file is fetched once, unless that fails. */
export function indexReader(fetch: Fetch): (term: string) => Promise<Map<string, Postings>> {
  const shards = new Map<number, Shard>();
  const families = new Map<string, Map<string, Postings>>();
  return async (term) => {
    const number = shardOf(term);
    const start = startOf(term);
    const shard = shards.get(number) ?? ((await fetch(`words/${number}`)) as Shard);
    const terms = families.get(start) ?? invert(shard, start);
    shards.set(number, shard);
    families.set(start, terms);
    return terms;
  };
}
