import { renameSync } from 'node:fs';
import { errorCode } from '../../common/problem.js';

/** In milliseconds: about two seconds in all. */
const PAUSES = [10, 20, 50, 100, 200, 500, 1000];

/** Renames a file. On Windows that fails for as long as a virus scanner or an indexer has it open, so it is tried again. */
export function renamePatiently(
  from: string,
  to: string,
  { platform = process.platform, rename = renameSync } = {},
): void {
  for (const pause of platform === 'win32' ? PAUSES : []) {
    try {
      return rename(from, to);
    } catch (error) {
      if (!/^(EPERM|EACCES|EBUSY)$/.test(errorCode(error) ?? '')) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  rename(from, to);
}
