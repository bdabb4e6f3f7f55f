import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { decode } from './encoding.js';
import { ifPresent, listTree } from './files.js';
import { hash } from './hash.js';
import { XepError } from './problem.js';
import type { Repository } from './repository.js';

/** The folder of the installed package. */
export const PACKAGE_ROOT = fileURLToPath(new URL('../../', import.meta.url));

/** The bundled templates, with a repository's overrides. Names are relative to templates/, or begin `texml-xsl/`. */
export interface Templates {
  read(name: string): Buffer;
  text(name: string): string;
  /** The names below a folder. */
  list(folder: string): string[];
  /** A hash of every template. */
  fingerprint(): string;
}

const bundledPath = (name: string): string => join(PACKAGE_ROOT, name.startsWith('texml-xsl') ? '' : 'templates', name);

export function overrideFolder({ root, config }: Pick<Repository, 'root' | 'config'>): string | undefined {
  return config.templates === undefined ? undefined : resolve(root, config.templates);
}

/** Each file is read once: open the templates again to see a change. */
export function openTemplates(repository: Pick<Repository, 'root' | 'config'>): Templates {
  const overrides = overrideFolder(repository);
  const known = new Map<string, Buffer>();
  const read = (name: string): Buffer => {
    const bytes =
      known.get(name) ??
      (overrides === undefined ? undefined : ifPresent(() => readFileSync(join(overrides, name)))) ??
      ifPresent(() => readFileSync(bundledPath(name)));
    if (!bytes)
      throw new XepError(`there is no template ${name}`, 'Check the name in the stylesheet that includes it.');
    known.set(name, bytes);
    return bytes;
  };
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
    text: (name) => decode(read(name), name).text.replace(/\r\n?/g, '\n'),
    list,
    fingerprint: () => hash(...[...list(''), ...list('texml-xsl')].flatMap((name) => [name, read(name)])),
  };
}

/** Fills each `{{name}}` in one pass, so a value that holds such braces stays text. */
export function fillTemplate(template: string, values: Record<string, string>): string {
  return template.replace(/\{\{(\w+)\}\}/g, (whole, name: string) =>
    Object.hasOwn(values, name) ? (values[name] ?? '') : whole,
  );
}
