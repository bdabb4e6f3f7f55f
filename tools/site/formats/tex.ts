import type { PageContext } from '../../render/context.js';
import type { FormatSpec } from './format.js';

/** Each document as one file for XeLaTeX. */
export const tex: FormatSpec<'tex', { context: PageContext; paper: string }> = {
  name: 'tex',
  documents: {
    inputs:
      async ({ catalog, repository }) =>
      (summary) => ({ context: catalog.printContext(summary), paper: repository.config.paper }),
    async make(document, { context }, renderer) {
      const { renderTex } = await import('../../render/tex/tex.js');
      const { deflateSync } = await import('node:zlib');
      const { text, problems } = await renderTex(document, context, renderer, deflateSync);
      return { files: [[`${document.ref.name}.tex`, text]], problems };
    },
  },
};
