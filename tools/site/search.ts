import { close, createIndex } from 'pagefind';
import { urlPath } from '../render/context.js';
import { toPosix } from '../repository/files.js';
import { XepError } from '../repository/problem.js';

/** The parts of Pagefind's bundle that search.js uses. Its own user interface is left out. */
const isUsed = (path: string): boolean => !/^pagefind-.*(ui|highlight)\./.test(path);

function checked<T extends { errors: string[] }>(response: T): T {
  if (response.errors.length === 0) return response;
  throw new XepError(
    `Pagefind failed: ${response.errors.join('; ')}`,
    'Leave `search` out of --formats to build without it.',
  );
}

/** The files of a full-text index over some pages. */
export async function searchFiles(
  names: string[],
  pageOf: (name: string) => Promise<string>,
  onPage: () => void,
): Promise<Map<string, Uint8Array>> {
  try {
    const { index } = checked(await createIndex({ forceLanguage: 'en', excludeSelectors: ['.permalink'] }));
    if (!index) throw new XepError('Pagefind did not start', 'Leave `search` out of --formats to build without it.');
    for (const name of names) {
      checked(await index.addHTMLFile({ url: `/${urlPath(name)}.html`, content: await pageOf(name) }));
      onPage();
    }
    const files = names.length > 0 ? checked(await index.getFiles()).files : [];
    return new Map(
      files.filter(({ path }) => isUsed(path)).map(({ path, content }) => [`pagefind/${toPosix(path)}`, content]),
    );
  } finally {
    await close();
  }
}
