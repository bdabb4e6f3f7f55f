import type { PageContext } from '../../render/context.js';
import { renderEpub } from '../../render/epub/epub.js';
import type { FormatSpec } from './format.js';

/** Each document as an e-book. */
export const format: FormatSpec<PageContext> = {
  documents: {
    inputs:
      async ({ catalog }) =>
      (summary) =>
        catalog.printContext(summary),
    async make(document, context, renderer) {
      const { bytes, problems } = await renderEpub(document, context, renderer);
      return { files: [[`${document.ref.name}.epub`, bytes]], problems };
    },
  },
};
