import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { build } from '../../tools/index.js';
import { releasedCli, RELEASES } from '../helpers/released.js';
import { repository, xep } from '../helpers/repository.js';

test.each(RELEASES)('the build of %s is taken over, and its files are still known', async (release) => {
  const files = repository({
    'xep-0001.xml': xep(),
    'xep-0002.xml': xep({ number: '0002' }),
    'xep-0003.xml': xep({ number: '0003' }),
  });
  execFileSync(process.execPath, [releasedCli(release), 'build', '--formats', 'html,xml,index'], { cwd: files.root });
  files.remove('xep-0002.xml');
  files.replace('xep-0003.xml', '</p>', '');
  expect(await build(await files.open())).toMatchObject({ built: ['xep-0001'], failed: ['xep-0003'], removed: 2 });
  expect(files.has('build/xep-0003.html')).toBe(true);
});
