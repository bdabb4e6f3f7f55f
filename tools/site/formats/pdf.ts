import { realpathSync, statSync } from 'node:fs';
import { latestRevision } from '../../document/header.js';
import type { PageContext } from '../../render/context.js';
import type { Config } from '../../repository/config.js';
import type { FormatSpec } from './format.js';

const browserOf = async ({ browser }: Config): Promise<string> =>
  (await import('../../pdf/find-browser.js')).findBrowser(browser);

/** Each document printed, by one browser with a page for each job. */
export const pdf: FormatSpec<'pdf', { context: PageContext; paper: string; browserBuild: number }> = {
  name: 'pdf',
  documents: {
    async inputs({ catalog, repository: { config } }) {
      const browserBuild = statSync(realpathSync(await browserOf(config))).size;
      return (summary) => ({ context: catalog.printContext(summary), paper: config.paper, browserBuild });
    },
    async open({ repository: { config } }) {
      const [{ Printer }, { missingFonts }, { labelOf }] = await Promise.all([
        import('../../pdf/printer.js'),
        import('../../pdf/missing-fonts.js'),
        import('../../document/document.js'),
      ]);
      const printer = new Printer({ executable: await browserOf(config), paper: config.paper });
      await printer.browser();
      return {
        close: () => printer.close(),
        async make(document, { context }, renderer) {
          const { ref, header } = document;
          const { text, problems } = await renderer.page(document, context);
          const boxes = new Set<string>();
          const printed = await printer.print(
            text,
            {
              title: `${labelOf(ref, header)}: ${header.title}`,
              authors: header.authors.map(({ name }) => name),
              subject: header.abstract,
              date: latestRevision(header).date,
            },
            boxes,
          );
          if (boxes.size > 0) problems.push(missingFonts(document.source, [...boxes]));
          return { files: [[`${ref.name}.pdf`, printed]], problems, isProvisional: boxes.size > 0 };
        },
      };
    },
  },
};
