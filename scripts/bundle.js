// Bundles what runs in a browser: the workbench's page and worker, and the search.
import { copyFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { licencesOf, packagesIn, WORD_LISTS } from './licences.js';

const OUT = 'dist/workbench/bundle';
const XSLT = 'node_modules/xslt-processor';

/** xslt-processor is under the LGPL, so it stays a file of its own, unchanged, which anyone can replace. */
const keepXsltApart = {
  name: 'keep xslt-processor apart',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^xslt-processor$/ }, () => ({ path: './xslt-processor.js', external: true })),
};

const bundle = (entryPoints, options) =>
  build({
    entryPoints,
    outdir: OUT,
    bundle: true,
    format: 'esm',
    target: 'es2022',
    minify: true,
    metafile: true,
    legalComments: 'none',
    ...options,
  });

rmSync(OUT, { recursive: true, force: true });
const page = await bundle({ main: 'tools/workbench/page/main.ts' });
const worker = await bundle(
  { worker: 'tools/workbench/worker/worker.ts' },
  {
    splitting: true,
    // Some packages need a DOM in a browser, and have this build for a worker.
    conditions: ['worker'],
    // libxml2-wasm asks for this only when it runs on Node.
    external: ['module', 'node:module'],
    plugins: [keepXsltApart],
  },
);
copyFileSync(`${XSLT}/dist/index.mjs`, `${OUT}/xslt-processor.js`);

const packages = new Set(['.', XSLT, ...WORD_LISTS, ...packagesIn(page.metafile), ...packagesIn(worker.metafile)]);
const preface = `The workbench holds the software and word lists below. xslt-processor.js is dist/index.mjs of the package
xslt-processor, unchanged. You may replace that file with another build of it.\n\n`;
writeFileSync(`${OUT}/LICENSES.txt`, preface + licencesOf([...packages]));

await build({
  stdin: {
    contents: "import { openSearch } from './engine.ts'; xepIndex('engine', openSearch);",
    resolveDir: 'tools/site/search/browser',
  },
  outfile: 'dist/site/search/engine.bundle.js',
  bundle: true,
  format: 'iife',
  target: 'es2022',
  minifyWhitespace: true,
  banner: {
    js: '// Includes stemmer by Titus Wormer and fastest-levenshtein by Kasper Unn Weihe, both under the MIT licence.',
  },
});
