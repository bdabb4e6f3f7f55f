import type { FormatSpec } from './format.js';

/** A page in which to write a XEP, with what it must know of the repository. */
export const workbench: FormatSpec<'workbench'> = {
  name: 'workbench',
  isSiteWide: true,
  documents: {
    numbered: true,
    async make(document, _, { config }) {
      return { files: [], part: (await import('../workbench/files.js')).partOf(document, config) };
    },
  },
  async siteFiles({ repository, templates }) {
    const { assetFiles } = await import('../pages/assets.js');
    return [...assetFiles(templates), ...(await import('../workbench/files.js')).workbenchFiles(repository, templates)];
  },
  gather: async (site, parts) => (await import('../workbench/files.js')).knowledgeFiles(site, parts),
};
