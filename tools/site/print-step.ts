import { realpathSync, statSync } from 'node:fs';
import { labelOf } from '../document/document.js';
import { latestRevision } from '../document/header.js';
import { findBrowser } from '../pdf/find-browser.js';
import { make, wantedFor, type Run, type Sound } from './run.js';
import { printContext } from './steps.js';

/** Prints the PDFs that are out of date, with one browser and a page for each job. */
export async function printDocuments(run: Run, documents: Sound[]): Promise<void> {
  const { browser, paper } = run.site.repository.config;
  const executable = findBrowser(browser);
  const browserBuild = statSync(realpathSync(executable)).size;
  const queue = documents
    .map((document) => ({ document, context: printContext(run, document.summary) }))
    .map((job) => ({ ...job, wanted: wantedFor(run, job.document, 'pdf', [job.context, paper, browserBuild]) }))
    .filter(({ wanted }) => !run.output.isCurrent(wanted.id, wanted.unit.key));
  const total = queue.length;
  if (total === 0) return;

  const [tasks, { Printer }] = await Promise.all([run.workforce.local(), import('../pdf/printer.js')]);
  const printer = new Printer({ executable, paper });
  let done = 0;
  const work = async (): Promise<void> => {
    for (let job = queue.shift(); job; job = queue.shift()) {
      const {
        context,
        wanted,
        document: {
          ref,
          source,
          summary: { header },
        },
      } = job;
      await make(run, wanted, ref.path, async () => {
        const { text, problems } = await tasks.renderer.page(tasks.reload(ref, source), context);
        const title = `${labelOf(ref, header)}: ${header.title}`;
        const pdf = await printer.print(text, {
          title,
          authors: header.authors.map(({ name }) => name),
          subject: header.abstract,
          date: latestRevision(header).date,
        });
        return { files: new Map([[`${ref.name}.pdf`, pdf]]), problems };
      });
      run.progress?.('Printing', ++done, total);
    }
  };
  try {
    await printer.browser();
    await Promise.all(Array.from({ length: run.jobs }, work));
  } finally {
    queue.length = 0;
    await printer.close();
  }
}
