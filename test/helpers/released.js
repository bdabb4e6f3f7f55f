import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const RELEASED = '530577a';
const PROJECT = fileURLToPath(new URL('../../', import.meta.url));

/** The command of the released commit, compiled once from git's history. It uses today's packages, so it has no search. */
export function releasedCli() {
  const cache = join(PROJECT, 'node_modules', '.cache');
  const cli = join(cache, RELEASED, 'dist', 'cli', 'xep.js');
  if (existsSync(cli)) return cli;
  mkdirSync(cache, { recursive: true });
  const draft = mkdtempSync(join(cache, 'draft-'));
  execFileSync('tar', ['-x', '-C', draft], {
    input: execFileSync('git', ['archive', RELEASED], { cwd: PROJECT, maxBuffer: 2 ** 28 }),
  });
  spawnSync(process.execPath, [join(PROJECT, 'node_modules', 'typescript', 'bin', 'tsc'), '--noCheck', '-p', draft]);
  if (existsSync(cli)) rmSync(draft, { recursive: true });
  else renameSync(draft, join(cache, RELEASED));
  return cli;
}
