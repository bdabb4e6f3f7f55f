import type { PageContext } from '../../render/context.js';
import type { FormatSpec } from './format.js';

/** Each document as an e-book. */
export const epub: FormatSpec<'epub', PageContext> = {
  name: 'epub',
  documents: {
    inputs:
      async ({ catalog }) =>
      (summary) =>
        catalog.printContext(summary),
    async make(document, context, renderer) {
      const { bytes, problems } = await (
        await import('../../render/epub/epub.js')
      ).renderEpub(document, context, renderer);
      return { files: [[`${document.ref.name}.epub`, bytes]], problems };
    },
  },
};
