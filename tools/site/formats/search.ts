import type { FormatSpec } from './format.js';

/** The full-text index: each document's text for excerpts, and the words of all, gathered from their parts. */
export const search: FormatSpec<'search'> = {
  name: 'search',
  isDefault: true,
  isSiteWide: true,
  documents: {
    make: async (document, _, { config }) => (await import('../search/part.js')).indexDocument(document, config),
  },
  gather: async (site, parts) => (await import('../search/gather.js')).indexFiles(site, parts),
};
