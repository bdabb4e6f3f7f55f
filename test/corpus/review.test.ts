import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { XepError } from '../../tools/index.js';
import { findStates } from '../../tools/diff/node/states.js';
import { Renderer } from '../../tools/render/renderer.js';
import { bothReadings } from '../helpers/marks.js';
import { folder, SHARED } from '../helpers/repository.js';

const around = (text, other) => {
  let at = 0;
  while (at < text.length && text[at] === other[at]) at++;
  return text.slice(Math.max(0, at - 60), at + 60);
};

test("over the bundle's commits, a marked page says what the new page says, and what the old one says", async () => {
  const clone = folder();
  clone.git('clone', '--quiet', join(SHARED, 'corpus/xeps.bundle'), '.');
  const repository = await clone.open();
  const renderer = new Renderer(repository);
  const log = clone.git(
    'log',
    '--no-merges',
    '--diff-filter=M',
    '--since=2012-01-01',
    '--format=%x00%h',
    '--name-only',
    '--',
    'xep-0*.xml',
  );
  const commits = log
    .split('\0')
    .slice(1)
    .map((entry) => entry.trim().split(/\s+/));
  const faults = [];
  let compared = 0;
  for (const [commit, path] of commits.filter((_, index) => index % Number(process.env.XEP_EVERY_COMMIT ?? 12) === 0)) {
    await setImmediate(); // lets the test runner hear from its worker
    let states;
    try {
      states = findStates(repository, path.slice(4, 8), `${commit}^`, commit);
    } catch (error) {
      if (error instanceof XepError) continue; // a text that does not load has no page
      throw error;
    }
    const { pages, marked } = await bothReadings(renderer, states);
    compared++;
    for (const [side, page] of pages.entries())
      if (page !== marked[side])
        faults.push(`${commit} ${side}: ${around(page, marked[side])} ≠ ${around(marked[side], page)}`);
  }
  expect(faults).toEqual([]);
  expect(compared).toBeGreaterThan(100);
});
