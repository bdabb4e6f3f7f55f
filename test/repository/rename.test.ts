import { expect, test } from 'vitest';
import { renamePatiently } from '../../tools/repository/writing/rename.js';

function failing(times) {
  let calls = 0;
  const rename = () => {
    if (++calls <= times) throw Object.assign(new Error('in use'), { code: 'EPERM' });
  };
  return { rename, calls: () => calls };
}

test('a rename that fails for a moment is tried again on Windows, and only there', () => {
  const { rename, calls } = failing(2);
  renamePatiently('a', 'b', { platform: 'win32', rename });
  expect(calls()).toBe(3);
  expect(() => renamePatiently('a', 'b', { platform: 'linux', rename: failing(1).rename })).toThrow('in use');
});
