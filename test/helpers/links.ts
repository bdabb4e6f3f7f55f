import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { listTree } from '../../tools/repository/disk/files.js';

const values = (html, name) =>
  Array.from(html.matchAll(new RegExp(`<[a-z][^<>]*? ${name}="([^"]*)"`, 'g')), ([, value]) =>
    value.replaceAll('&amp;', '&'),
  );

/** The relative links of a built site that lead to no file, or to no id in a page, as `page -> link`. */
export function deadLinks(site) {
  const pages = new Map(
    listTree(site)
      .filter((path) => path.endsWith('.html'))
      .map((path) => [path, readFileSync(join(site, path), 'utf8')]),
  );
  const ids = new Map([...pages].map(([path, html]) => [path, new Set(values(html, 'id'))]));
  return [...pages].flatMap(([path, html]) =>
    [...new Set([...values(html, 'href'), ...values(html, 'src')])]
      .filter((link) => {
        if (/^[a-z][a-z+.-]*:|^\//i.test(link)) return false;
        const [file, fragment] = link.split('#').map((part) => decodeURIComponent(part));
        const target = file ? posix.join(posix.dirname(path), file) : path;
        return !existsSync(join(site, target)) || (!!fragment && !ids.get(target)?.has(fragment));
      })
      .map((link) => `${path} -> ${link}`),
  );
}
