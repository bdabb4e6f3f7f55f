import { indexFiles } from '../search/gather.js';
import { indexDocument } from '../search/part.js';
import type { FormatSpec } from './format.js';

/** The full-text index: each document's text for excerpts, and the words of all, gathered from their parts. */
export const format: FormatSpec<{ isAccepted: boolean } | undefined> = {
  documents: {
    inputs:
      async ({ catalog }) =>
      ({ ref }) =>
        catalog.accepted.has(ref.name) ? { isAccepted: true } : undefined,
    async make(document, input, { config }) {
      // A search finds the XEP that a proposal became, and not the proposal.
      if (input?.isAccepted) return { files: [], part: '' };
      return indexDocument(document, config);
    },
  },
  gather: { folder: 'search/', files: (site, parts) => indexFiles(site, parts) },
};
