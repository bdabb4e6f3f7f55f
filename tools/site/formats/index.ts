import { hashJson } from '../../repository/disk/hash.js';
import { readyFile } from '../site.js';
import type { FormatSpec } from './format.js';
import { listFiles } from './xeplist.js';

/** The pages and lists that describe the whole site. */
export const index: FormatSpec<'index'> = {
  name: 'index',
  isDefault: true,
  isSiteWide: true,
  async siteFiles(site) {
    const [{ siteAssets }, { formatFeed, formatSitemap }, { indexPages }] = await Promise.all([
      import('../pages/assets.js'),
      import('../pages/feeds.js'),
      import('../pages/index-pages.js'),
    ]);
    const { catalog, repository } = site;
    const pages = [...(await indexPages(site))].map(([name, tree]) => ({
      path: `${name}.html`,
      key: hashJson(tree),
      produce: () => site.html('index.xsl', tree),
    }));
    return [
      ...siteAssets(site),
      ...pages,
      ...(await listFiles(site)),
      readyFile('feed.atom', formatFeed(catalog, repository.config)),
      readyFile('sitemap.xml', formatSitemap(catalog, repository.config)),
    ];
  },
};
