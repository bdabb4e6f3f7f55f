import { knownStatus } from '../../document/vocabulary.js';
import { hash } from '../../repository/disk/hash.js';
import { readyFile, type Site, type SiteFile } from '../site.js';
import type { Shard } from './browser/index-reader.js';
import type { Entry } from './browser/rank.js';
import { SHARDS, wordsOf } from './browser/terms.js';
import { engineScript, indexScript } from './scripts.js';

/** Puts the documents' parts side by side. Nothing is merged or counted here: the browser does that for the few words of a query. */
export function indexFiles({ catalog }: Site, parts: ReadonlyMap<string, string>): SiteFile[] {
  const shards = Array.from({ length: SHARDS }, (): Shard => []);
  const listed = catalog.summaries.filter(({ ref }) => parts.has(ref.name) && !catalog.accepted.has(ref.name));
  const entries = listed.map((summary): Entry => {
    const { ref, header } = summary;
    const [length, ...lines] = parts.get(ref.name)?.split('\n') ?? [];
    for (const [index, line] of lines.entries()) if (line) shards[index]?.push([ref.name, line]);
    return {
      name: ref.name,
      title: header.title || ref.name,
      shortname: header.shortname,
      status: knownStatus(header.status),
      isProcedural: /^(Procedural|SIG)/.test(header.type) || undefined,
      length: Number(Number(length).toPrecision(2)),
      citers: catalog.citers(summary).length,
      successors: catalog.successors(summary),
      namespaces: catalog.namespacesOf(summary),
    };
  });
  const words = new Set(
    listed.flatMap(({ header }) => wordsOf([header.title, header.shortname, header.abstract].join(' '))),
  );
  return [
    readyFile('search/engine.js', engineScript()),
    readyFile(...indexScript('documents', { entries, words: [...words].filter((word) => word.length > 3).sort() })),
    ...shards.map((shard, index) => ({
      path: `search/words/${index}.js`,
      key: hash(shard.join('\n')),
      produce: () => indexScript(`words/${index}`, shard)[1],
    })),
  ];
}
