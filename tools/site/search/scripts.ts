import { readFileSync } from 'node:fs';
import { compiledFile } from '../../repository/disk/templates.js';

// The index is published as scripts, since a page from file:// can fetch nothing else.

/** A file of the index. */
export const indexScript = (name: string, content: unknown): [path: string, script: string] => [
  `search/${name}.js`,
  `xepIndex(${JSON.stringify(name)},${JSON.stringify(content)});\n`,
];

/** The modules of browser/ as one script, so that a query is read by the very code that read the documents. scripts/bundle.js makes it. */
export const engineScript = (): string => readFileSync(compiledFile('site/search/engine.bundle.js'), 'utf8');
