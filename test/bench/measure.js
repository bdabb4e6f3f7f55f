import { execSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { listTree } from '../../dist/repository/files.js';

export const CLI = fileURLToPath(new URL('../../dist/cli/xep.js', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'xep-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** A writable copy of a folder, or of the files in it that pass a test. */
export function copy(source, isWanted = () => true) {
  const target = mkdtempSync(join(scratch, 'copy-'));
  for (const path of listTree(source).filter((path) => !path.startsWith('.git/') && isWanted(path))) {
    mkdirSync(dirname(join(target, path)), { recursive: true });
    writeFileSync(join(target, path), readFileSync(join(source, path)));
  }
  return target;
}

/** xmllint validating every document, two at a time. The median of three runs. */
export function measureYardstick(corpus) {
  execSync('xmllint --version', { stdio: 'ignore' });
  const once = () => {
    const start = performance.now();
    execSync(
      'ls xep-*.xml inbox/*.xml | xargs -P2 -n1 xmllint --nonet --noout --noent --loaddtd --valid --path . || true',
      { cwd: corpus, stdio: 'ignore' },
    );
    return (performance.now() - start) / 1000;
  };
  return median([once(), once(), once()]);
}

const proc = (path) => {
  try {
    return readFileSync(`/proc/${path}`, 'utf8');
  } catch {
    return '';
  }
};

/** The proportional set size of a process and all below it, in MB. It is 0 where there is no /proc. */
export function memoryOf(pid) {
  const own = Number(/^Pss:\s+(\d+)/m.exec(proc(`${pid}/smaps_rollup`))?.[1] ?? 0) / 1024;
  let threads = [];
  try {
    threads = readdirSync(`/proc/${pid}/task`);
  } catch {
    // It has ended.
  }
  return threads
    .flatMap((thread) => proc(`${pid}/task/${thread}/children`).match(/\d+/g) ?? [])
    .reduce((sum, child) => sum + memoryOf(child), own);
}

/** Runs the command several times, and returns the median time and the most memory. `before` prepares each run. */
export async function time(cwd, args, { runs = 3, before, exitCodes = [0] } = {}) {
  const times = [];
  let megabytes = 0;
  for (let run = 0; run < runs; run++) {
    before?.(run);
    const start = performance.now();
    const child = spawn(process.execPath, [CLI, ...args], { cwd, stdio: 'ignore' });
    const watcher = setInterval(() => (megabytes = Math.max(megabytes, memoryOf(child.pid))), 500);
    const [code] = await once(child, 'exit');
    times.push((performance.now() - start) / 1000);
    clearInterval(watcher);
    if (!exitCodes.includes(code)) throw new Error(`xep ${args.join(' ')} exited with ${code}`);
  }
  return { seconds: median(times), megabytes: median(times) > 2 ? megabytes : 0 };
}
