import { deflateSync } from 'node:zlib';
import type { PageContext } from '../../render/context.js';
import { renderTex } from '../../render/tex/tex.js';
import type { FormatSpec } from './format.js';

/** Each document as one file for XeLaTeX. */
export const format: FormatSpec<{ context: PageContext; paper: string }> = {
  documents: {
    inputs:
      async ({ catalog, repository }) =>
      (summary) => ({ context: catalog.printContext(summary), paper: repository.config.paper }),
    async make(document, { context }, renderer) {
      const { text, problems } = await renderTex(document, context, renderer, deflateSync);
      return { files: [[`${document.ref.name}.tex`, text]], problems };
    },
  },
};
