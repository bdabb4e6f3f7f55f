import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { decode } from '../../common/encoding.js';
import { memoize } from '../../common/memo.js';
import { XepError } from '../../common/problem.js';
import type { Settings } from '../host.js';
import type { Templates } from '../templates.js';
import { ifPresent, listTree } from './files.js';
import { hash } from './hash.js';

/** The folder of the installed package. */
export const PACKAGE_ROOT = fileURLToPath(new URL('../../../', import.meta.url));

/** A file that `npm run build` makes. A worker thread or a page needs the compiled modules even where tests run the source. */
export const compiledFile = (name: string): string => join(PACKAGE_ROOT, 'dist', name);

const bundledPath = (name: string): string => join(PACKAGE_ROOT, name.startsWith('texml-xsl') ? '' : 'templates', name);

export function overrideFolder({ root, config }: Settings): string | undefined {
  return config.templates === undefined ? undefined : resolve(root, config.templates);
}

/** Each file is read once: open the templates again to see a change. */
export function openTemplates(repository: Settings): Templates {
  const overrides = overrideFolder(repository);
  const bundled = (name: string): Buffer => {
    const bytes = ifPresent(() => readFileSync(bundledPath(name)));
    if (bytes) return bytes;
    throw new XepError(`there is no template ${name}`, 'Check the name in the stylesheet that includes it.');
  };
  const read = memoize((name: string): Buffer => {
    const override = overrides === undefined ? undefined : ifPresent(() => readFileSync(join(overrides, name)));
    return override ?? bundled(name);
  });
  const list = (folder: string): string[] => {
    const names = [
      ...listTree(bundledPath(folder)),
      ...(overrides === undefined ? [] : listTree(join(overrides, folder))),
    ];
    return [...new Set(names)]
      .filter((name) => !/(^|\/)\./.test(name))
      .sort()
      .map((name) => (folder ? `${folder}/${name}` : name));
  };
  return {
    read,
    bundled,
    text: (name) => decode(read(name), name).text.replace(/\r\n?/g, '\n'),
    list,
    fingerprint: () => hash(...[...list(''), ...list('texml-xsl')].flatMap((name) => [name, read(name)])),
  };
}
