import { labelOf } from '../../document/document.js';
import { latestRevision } from '../../document/header.js';
import { browserVersion, findBrowser } from '../../pdf/find-browser.js';
import { missingFonts } from '../../pdf/missing-fonts.js';
import { Printer } from '../../pdf/printer.js';
import type { PageContext } from '../../render/context.js';
import type { FormatSpec } from './format.js';

/** Each document printed, by one browser with a page for each job. */
export const format: FormatSpec<{ context: PageContext; paper: string; browserBuild: string }> = {
  documents: {
    async inputs({ catalog, repository: { config } }) {
      const browserBuild = browserVersion(findBrowser(config.browser));
      return (summary) => ({ context: catalog.printContext(summary), paper: config.paper, browserBuild });
    },
    async open({ repository: { config } }) {
      const printer = new Printer({ executable: findBrowser(config.browser), paper: config.paper });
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
