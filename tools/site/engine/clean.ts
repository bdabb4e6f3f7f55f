import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Repository } from '../../repository/repository.js';
import { withLock } from '../../repository/writing/lock.js';
import { OutputFolder } from './output-folder.js';
import { outputFolder } from './selection.js';
import { WORK_FOLDER } from './writer.js';

/** Removes every file that a build wrote, and no other. Returns how many there were. */
export async function clean(repository: Repository, given?: string): Promise<number> {
  const out = outputFolder(repository, given);
  if (!existsSync(out)) return 0;
  return withLock(out, () => {
    const output = new OutputFolder(out);
    output.forget(() => true);
    const removed = output.finish();
    rmSync(join(out, WORK_FOLDER), { recursive: true });
    return removed;
  });
}
