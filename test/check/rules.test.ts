import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { check, RULES } from '../../tools/index.js';
import { PROJECT, repository } from '../helpers/repository.js';
import { DOCUMENT_CASES } from './cases/document.js';
import { MARK } from './cases/inputs.js';
import { PROTOCOL_CASES } from './cases/protocol.js';
import { TEXT_CASES } from './cases/text.js';

const CASES = { ...DOCUMENT_CASES, ...PROTOCOL_CASES, ...TEXT_CASES };

/** These need git or a server. check.test.ts has their cases. */
const TESTED_APART = ['external-link', 'anchor-removed', 'entity-changed', 'stand-ins', 'markdown', 'markdown-layout'];

async function findings(rule, files) {
  const opened = await repository(
    Object.fromEntries(Object.entries(files).map(([name, text]) => [name, text.replace(MARK, '')])),
  ).open();
  const { problems } = await check(opened, { schemas: true, xsd: rule === 'xsd' });
  return problems.filter((problem) => problem.rule === rule);
}

describe.each(Object.entries(CASES))('%s', (rule, [flagged, passed]) => {
  test.each(flagged)('flags case %#, at its place', async (files) => {
    const [file, text] = Object.entries(files).find(([, text]) => text.includes(MARK));
    const before = text.slice(0, text.indexOf(MARK)).split('\n');
    const { severity } = RULES.find(({ id }) => id === rule);
    const found = (await findings(rule, files)).filter((problem) => problem.file === file);
    expect(found).toMatchObject([
      { line: before.length, column: before.at(-1).length + 1, severity, hint: expect.any(String) },
    ]);
  });

  test.each(passed)('passes near miss %#', async (files) => expect(await findings(rule, files)).toEqual([]));
});

test('every rule has its cases, and its row in docs/rules.md', () => {
  expect([...Object.keys(CASES), ...TESTED_APART].sort()).toEqual(RULES.map(({ id }) => id).sort());
  const rows = readFileSync(join(PROJECT, 'docs/rules.md'), 'utf8').matchAll(
    /^\| `([a-z-]+)` +\| (\w+) +\| (.*?) +\|/gm,
  );
  expect(Array.from(rows, ([, id, severity, summary]) => ({ id, severity, summary }))).toEqual(RULES);
});
