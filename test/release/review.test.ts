import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { review } from '../../tools/index.js';
import { findStates } from '../../tools/local/diff.js';
import { Renderer } from '../../tools/render/renderer.js';
import { useBrowser, violations } from '../helpers/browser.js';
import { bothReadings } from '../helpers/marks.js';
import { ENTITIES, example, repository, xep } from '../helpers/repository.js';

const openPage = useBrowser();

const section = (topic, content) => `<section2 topic='${topic}' anchor='${topic}'>${content}</section2>`;
const table = (...rows) =>
  `<table caption='Heat'>${rows.map((row) => `<tr><td>${row}</td><td>on</td></tr>`).join('')}</table>`;
const BEFORE = `<p>It MAY boil &tea;.</p><p>Unchanged.</p>${table('low', 'high')}${example('<a>\n<b/>\n</a>')}<ol><li>fill</li><li>pour</li></ol>${section('one', '<p>First.</p>')}${section('two', '<p>Second.</p>')}`;
const AFTER = `<p>It MUST boil &tea; &lt;script>, and recieve.</p><p>Unchanged.</p>${table('low', 'middle', 'high')}${example('<a>\n<c/>\n</a>')}<ol><li>pour</li></ol>${section('two', '<p>Second.</p>')}${section('one', '<p>First of all.</p>')}`;

function committed(more = {}) {
  const files = repository({
    'xep.ent': `${ENTITIES}<!ENTITY tea "green tea">\n`,
    'xep-0001.xml': xep({ status: 'Draft', body: BEFORE }),
    ...more,
  });
  files.commit();
  return files;
}
const reviewOf = async (files) => review(await files.open(), { base: 'HEAD' });

test('with one kind of mark taken out, the page says what the other state says', async () => {
  const opened = await committed().replace('xep-0001.xml', BEFORE, AFTER).open();
  const { pages, marked } = await bothReadings(new Renderer(opened), findStates(opened, '1'));
  expect(marked).toEqual(pages);
  expect(pages[0]).not.toBe(pages[1]);
});

test('the page has the labels, requirements and findings, loads nothing, steps, folds and has no axe violation', async () => {
  const files = committed().replace('xep-0001.xml', BEFORE, AFTER);
  const { stdout } = await files.run(['review', '--base', 'HEAD', '--title', 'XEP-0001: <b>', '-o', '../review.html']);
  expect(stdout).toMatch(/Labels: Needs Council/);
  for (const [width, scheme] of [
    [1280, 'light'],
    [390, 'dark'],
  ]) {
    const page = await openPage(pathToFileURL(files.path('../review.html')).href, { width, scheme });
    const text = () => page.evaluate(() => document.body.innerText);
    expect(await text()).toMatch(/XEP-0001: <b>.*Needs Council.*MUST.*"recieve" is not a known word.*Unchanged\./s);
    expect(await violations(page)).toEqual([]);
    await page.keyboard.press('n');
    expect(await page.$eval('#review-place', ({ value }) => value)).toMatch(/^1 of \d+/);
    await page.click('#review-fold');
    expect(await text()).not.toContain('Unchanged.');
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    expect([page.errors, page.requested.filter((url) => !/^(file|data):/.test(url))]).toEqual([[], []]);
  }
});

test('diff --full gives the marked page', async () => {
  const { stdout } = await committed().replace('xep-0001.xml', BEFORE, AFTER).run('diff 1 --format html --full');
  expect(stdout).toMatch(/Unchanged\..*<ins[^>]*>middle/s);
});

test('a new proposal is shown whole, and an accepted one against its proposal', async () => {
  const files = committed().write({ 'inbox/pots.xml': xep({ number: 'xxxx', title: 'Pots' }) });
  expect((await reviewOf(files)).documents).toMatchObject([{ name: 'inbox/pots', state: 'new' }]);
  files.commit();
  await files.run('accept pots --initials ab');
  const { documents, page } = await reviewOf(files);
  expect(documents).toMatchObject([
    { name: 'xep-0002', state: 'new', note: expect.stringContaining('inbox/pots.xml') },
  ]);
  expect(page).toMatch(/<del[^>]*>ProtoXEP/);
});

test('a XEP that no longer loads is shown by its source, with the error', async () => {
  const { documents, problems, triage } = await reviewOf(
    committed().replace('xep-0001.xml', 'Unchanged.</p>', 'Unchanged.'),
  );
  expect(documents).toMatchObject([{ state: 'does not load', unread: true }]);
  expect([problems[0].rule, triage.labels]).toEqual(['well-formed', []]);
});

test('a change to xep.ent is shown in the XEP that it reaches', async () => {
  const { documents, page } = await reviewOf(committed().replace('xep.ent', 'green tea', 'black tea'));
  expect(documents).toMatchObject([{ name: 'xep-0001', note: expect.stringContaining('xep.ent') }]);
  expect(page).toMatch(/<del[^>]*>green<\/del><ins[^>]*>black<\/ins>/);
});

test('a clean-up of 200 XEPs has each of them', async () => {
  const numbers = Array.from({ length: 200 }, (_, index) => String(index + 2).padStart(4, '0'));
  const all = (word) =>
    Object.fromEntries(
      numbers.map((number) => [`xep-${number}.xml`, xep({ number, body: `<p>They ${word} tea.</p>` })]),
    );
  const { documents, page, triage } = await reviewOf(committed(all('recieve')).write(all('receive')));
  expect([documents.length, page.match(/<ins[^>]*>receive<\/ins>/g).length >= 200]).toEqual([200, true]);
  expect(triage.labels).toContain('Editorial Change');
});
