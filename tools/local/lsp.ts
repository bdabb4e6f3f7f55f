import { readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { createConnection } from 'vscode-languageserver/node.js';
import { serve } from '../lsp/server.js';
import type { Environment } from '../lsp/workspace.js';
import { withMarkdown } from '../markdown/with-markdown.js';
import { CONFIG_FILE } from '../repository/config.js';
import { ifPresent, pathWithin } from '../repository/disk/files.js';
import { hash } from '../repository/disk/hash.js';
import { findRoot, openFolder } from '../repository/disk/open.js';
import { PACKAGE_ROOT } from '../repository/disk/templates.js';
import { besideXeps, type Repository } from '../repository/repository.js';

const pathOf = (uri: string): string | undefined => (uri.startsWith('file:') ? fileURLToPath(uri) : undefined);

/** A document that is not a file, such as an untitled one, belongs to the first open folder that is a repository. */
const locate: Environment['locate'] = (uri, isInMarkdown, folders) => {
  const file = pathOf(uri);
  if (file === undefined) {
    const roots = folders.flatMap((folder) => pathOf(folder) ?? []).flatMap((folder) => findRoot(folder) ?? []);
    const name = /[^/:]*\.(xml|md|markdown)$/.exec(uri.replace(/[?#].*/, ''))?.[0];
    return { root: roots[0] ?? findRoot('.') ?? resolve('.'), path: name ?? `untitled.${isInMarkdown ? 'md' : 'xml'}` };
  }
  const root = findRoot(dirname(file)) ?? dirname(file);
  return { root, path: pathWithin(root, file) ?? basename(file) };
};

const stampOf = (repository: Repository): string =>
  [CONFIG_FILE, besideXeps(repository, 'xep.ent'), besideXeps(repository, 'xep.dtd')]
    .map((path) => ifPresent(() => hash(readFileSync(join(repository.root, path)))))
    .join();

function uriOf(repository: Repository, path: string): string {
  const isBundled = !repository.files.locate(path);
  return pathToFileURL(isBundled ? join(PACKAGE_ROOT, 'templates', basename(path)) : join(repository.root, path)).href;
}

/** Runs the language server on a pair of streams, for the files of this machine. */
export function serveStreams(input: NodeJS.ReadableStream, output: NodeJS.WritableStream, today: () => string): void {
  const open = async (root: string): Promise<Repository> => withMarkdown(await openFolder(root));
  serve(createConnection(input, output), { today, locate, open, stampOf, uriOf });
}
