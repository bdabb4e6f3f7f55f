import type { PageContext } from '../../render/context.js';
import type { FormatSpec } from './format.js';

/** A page for each document, with the assets, the attic and the registries. */
export const html: FormatSpec<'html', PageContext> = {
  name: 'html',
  isDefault: true,
  documents: {
    inputs: async (site) => (await site.optionalParts()).context,
    async make(document, context, renderer) {
      const { text, problems } = await renderer.page(document, context);
      return { files: [[`${document.ref.name}.html`, text]], problems };
    },
  },
  siteFiles: async (site) => [
    ...(await import('../pages/assets.js')).siteAssets(site),
    ...(await site.optionalParts()).files,
  ],
};
