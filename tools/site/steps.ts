import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { PageContext } from '../render/context.js';
import { hash } from '../repository/hash.js';
import type { Order } from './document-files.js';
import { appliesTo, type Format } from './formats.js';
import { make, settle, wantedFor, type Run, type Sound, type Wanted } from './run.js';
import type { SiteFile } from './site.js';
import type { Summary } from './summary.js';

/** More site files than this, as with an attic, take long enough to show progress. */
const MANY_FILES = 200;

export type ContextOf = (summary: Summary) => PageContext;

export const printContext = ({ site }: Run, summary: Summary): PageContext =>
  site.catalog.context(summary, { mode: 'print', formats: [] });

/** Makes the documents' outputs that are out of date, PDF aside. */
export async function renderDocuments(
  run: Run,
  documents: Sound[],
  formats: Format[],
  contextOf: ContextOf,
): Promise<void> {
  const jobs = documents.flatMap((document) => {
    const { ref, source, summary } = document;
    const stale = formats.flatMap((format) => {
      if (format === 'pdf' || format === 'index' || format === 'search' || !appliesTo(format, ref)) return [];
      const order: Order =
        format === 'html'
          ? { format, context: contextOf(summary) }
          : format === 'tex'
            ? { format, context: printContext(run, summary) }
            : { format };
      const wanted = wantedFor(
        run,
        document,
        format,
        format === 'tex' ? [order, run.site.repository.config.paper] : order,
      );
      return run.output.isCurrent(wanted.id, wanted.unit.key) ? [] : { order, wanted };
    });
    return stale.length > 0
      ? { ref, source, orders: stale.map(({ order }) => order), wanted: stale.map(({ wanted }) => wanted) }
      : [];
  });
  const wantedBy = new Map(jobs.map(({ ref, wanted }) => [ref.name, wanted]));
  let done = 0;
  await run.workforce.render(jobs, ({ ref }, outcomes) => {
    outcomes.forEach((outcome, index) => settle(run, wantedBy.get(ref.name)?.[index] as Wanted, outcome));
    run.progress?.('Rendering', ++done, jobs.length);
  });
}

/** Makes the site's own files in some formats, and forgets those that it no longer has. */
export async function writeSiteFiles(run: Run, all: SiteFile[], kept: string[], formats: Format[]): Promise<void> {
  const isAsked = (file: { formats: Format[] }): boolean => file.formats.some((format) => formats.includes(format));
  const ids = new Set([...all.map(({ path }) => path), ...kept].map((path) => `file ${path}`));
  run.output.forget(
    (unit, id) =>
      id.startsWith('file ') && isAsked(unit) && !ids.has(id) && !kept.some((path) => id.startsWith(`file ${path}`)),
  );
  const stale = all
    .filter(isAsked)
    .map((file) => ({
      file,
      wanted: { id: `file ${file.path}`, unit: { formats: file.formats, key: hash(run.output.state.setup, file.key) } },
    }))
    .filter(({ wanted }) => !run.output.isCurrent(wanted.id, wanted.unit.key));
  // Pages may be rendered in another thread. The other files are made here meanwhile.
  const [pages = [], others = []] = [true, false].map((isPage) =>
    stale.filter(({ file }) => file.path.endsWith('.html') === isPage),
  );
  let done = 0;
  const work = async (queue: typeof stale): Promise<void> => {
    for (const { file, wanted } of queue) {
      await make(run, wanted, file.path, async () => ({ files: new Map([[file.path, await file.produce()]]) }));
      if (stale.length > MANY_FILES) run.progress?.('Site files', ++done, stale.length);
      await setImmediate(); // lets the workers be given their next documents
    }
  };
  await Promise.all([work(pages), work(others)]);
}

/** Indexes every page. A page that this build did not make, as in a shard, is rendered for the purpose. */
export async function writeSearch(run: Run, documents: Sound[], contextOf: ContextOf): Promise<void> {
  const { output, workforce } = run;
  const key = hash(
    output.state.setup,
    JSON.stringify(documents.map(({ ref, source, entities }) => [ref.name, source, entities])),
  );
  if (output.isCurrent('search', key)) return;
  const byName = new Map(documents.map((document) => [document.ref.name, document]));
  const pageOf = async (name: string): Promise<string> => {
    const document = byName.get(name) as Sound;
    const context = contextOf(document.summary);
    const { id, unit } = wantedFor(run, document, 'html', { format: 'html', context });
    if (output.isCurrent(id, unit.key)) return readFileSync(join(output.folder, `${name}.html`), 'utf8');
    const tasks = await workforce.local();
    return (await tasks.renderer.page(tasks.reload(document.ref, document.source), context)).text;
  };
  let done = 0;
  await make(run, { id: 'search', unit: { formats: ['search'], key } }, 'pagefind', async () => {
    const { searchFiles } = await import('./search.js');
    return {
      files: await searchFiles([...byName.keys()], pageOf, () => run.progress?.('Indexing', ++done, byName.size)),
    };
  });
}
