import { formatJson } from '../../common/json.js';
import { hash, hashJson } from '../../repository/disk/hash.js';
import { formatXeplist, listEntries } from '../pages/xeplist.js';
import type { Site, SiteFile } from '../site.js';
import type { FormatSpec } from './format.js';

export async function listFiles({ catalog: { summaries } }: Site): Promise<SiteFile[]> {
  const entries = listEntries(summaries);
  const key = hash(hashJson(entries), summaries.map(({ header }) => Number(header.shortnameIsEntity)).join(''));
  return [
    { path: 'xeplist.xml', key, produce: () => formatXeplist(summaries) },
    { path: 'xeplist.json', key, produce: () => formatJson(entries) },
  ];
}

/** The lists alone, for a site that makes its own index from them. */
export const format: FormatSpec = { siteFiles: listFiles };
