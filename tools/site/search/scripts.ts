import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { compiledFile } from '../../repository/disk/templates.js';

// The index is published as scripts, since a page from file:// can fetch nothing else.

/** A file of the index. */
export const indexScript = (name: string, content: unknown): [path: string, script: string] => [
  `search/${name}.js`,
  `xepIndex(${JSON.stringify(name)},${JSON.stringify(content)});\n`,
];

const LIBRARIES = ['stemmer', 'fastest-levenshtein/esm/mod.js'];
const MODULES = ['terms', 'synonyms', 'index-reader', 'query', 'rank', 'excerpts', 'engine'];

/**
 * The modules of browser/ and their libraries as one script, so that a query is read by the very code that read the
 * documents. They share one scope, so their top-level names must differ, and they may import nothing else.
 */
export function engineScript(): string {
  const files = [
    ...LIBRARIES.map((name) => createRequire(import.meta.url).resolve(name)),
    ...MODULES.map((name) => compiledFile(`site/search/browser/${name}.js`)),
  ];
  const code = files.map((file) => readFileSync(file, 'utf8').replace(/^(import .*|export \{.*)$|^export /gm, ''));
  const credit =
    '// Includes stemmer by Titus Wormer and fastest-levenshtein by Kasper Unn Weihe, both under the MIT licence.';
  return `${credit}\n(() => {\n'use strict';\n${code.join('\n')}\nxepIndex('engine', openSearch);\n})();\n`;
}
