import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';

/** Searches a built site with the scripts that it publishes, without a browser. `fetched` gets the bytes of each. */
export function searchOf(site, fetched = new Map()) {
  const fetch = async (name) => {
    let content;
    fetched.set(name, readFileSync(join(site, 'search', `${name}.js`)));
    runInNewContext(String(fetched.get(name)), { xepIndex: (_, value) => (content = value) });
    return content;
  };
  return fetch('engine').then((open) => open(fetch));
}

/** The lines of a list of queries: each a query, a tab, and the numbers that are right. */
export const queriesIn = (file) =>
  readFileSync(file, 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split('\t'));
