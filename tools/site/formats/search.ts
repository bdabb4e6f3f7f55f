import type { FormatSpec } from './format.js';

/** The full-text index: each document's text for excerpts, and the words of all, gathered from their parts. */
export const search: FormatSpec<'search', { isAccepted: boolean } | undefined> = {
  name: 'search',
  isDefault: true,
  isSiteWide: true,
  documents: {
    inputs:
      async ({ catalog }) =>
      ({ ref }) =>
        catalog.accepted.has(ref.name) ? { isAccepted: true } : undefined,
    async make(document, input, { config }) {
      // A search finds the XEP that a proposal became, and not the proposal.
      if (input?.isAccepted) return { files: [], part: '' };
      return (await import('../search/part.js')).indexDocument(document, config);
    },
  },
  gather: async (site, parts) => (await import('../search/gather.js')).indexFiles(site, parts),
};
