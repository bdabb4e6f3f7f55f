import { build } from 'esbuild';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { listTree } from '../../tools/repository/disk/files.js';
import { PROJECT } from '../helpers/repository.js';

const CORE = ['document', 'xmpp', 'markdown', 'render', 'diff', 'check', 'lsp'];

test('every file of the core bundles for a browser', async () => {
  const files = CORE.flatMap((folder) =>
    listTree(join(PROJECT, 'tools', folder))
      .filter((path) => !path.startsWith('node/'))
      .map((path) => `./${folder}/${path}`),
  );
  const { errors, metafile } = await build({
    stdin: { contents: files.map((file) => `import '${file}';`).join('\n'), resolveDir: join(PROJECT, 'tools') },
    absWorkingDir: PROJECT,
    bundle: true,
    platform: 'browser',
    format: 'esm',
    write: false,
    metafile: true,
    // libxml2-wasm asks for this only when it runs on Node.
    external: ['module', 'node:module'],
  });
  expect(errors).toEqual([]);
  expect(Object.keys(metafile.inputs).filter((path) => path.startsWith('tools/')).length).toBeGreaterThanOrEqual(
    files.length,
  );
});
