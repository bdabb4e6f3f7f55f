import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { build, list } from '../../tools/index.js';
import { ENTITIES, repository, xep } from '../helpers/repository.js';

const NUMBERS = ['0001', '0002', '0003', '0004'];
const pick = (...values) => fc.constantFrom(...values);
const link = (number) => `<p><link url='xep-${number}.html'>there</link></p>`;
const entities = (inner, unused = '') => `${ENTITIES}${unused}<!ENTITY outer "&inner;!"><!ENTITY inner "${inner}">\n`;

const document = fc.record({
  title: pick('Kettles', 'Teapots'),
  status: pick('Experimental', 'Draft', 'Obsolete'),
  supersedes: pick([], ['XEP-0001']),
  body: pick('<p>Tea.</p>', '<p>&outer;</p>', '<p>&outer;<blink/></p>', ...NUMBERS.map(link)),
});
const edit = fc.oneof(
  {
    weight: 4,
    arbitrary: fc
      .tuple(pick(...NUMBERS), document)
      .map(([number, facts]) => ({ [`xep-${number}.xml`]: xep({ number, ...facts }) })),
  },
  document.map(({ title, body }) => ({ 'inbox/a.xml': xep({ number: 'xxxx', title, body }) })),
  {
    weight: 3,
    arbitrary: fc
      .tuple(pick('one', '<b>two</b>'), pick('', '<!ENTITY new "x">\n'))
      .map((parts) => ({ 'xep.ent': entities(...parts) })),
  },
  pick({}, { publisher: 'Us' }, { templates: 'own' }, { baseUrl: 'https://example.org/' }).map((settings) => ({
    'xep.config.json': settings,
  })),
  pick('', 'p {}').map((css) => ({ 'own/assets/base.css': css })),
  pick(...NUMBERS).map((number) => `xep-${number}.xml`),
);

test('after any edits of documents, entities, settings and templates, a cached build equals a forced one', async () => {
  const property = fc.asyncProperty(fc.array(edit, { minLength: 10, maxLength: 10 }), async (edits) => {
    const files = repository({ 'xep.ent': entities('one'), 'xep-0001.xml': xep({ body: '<p>&outer;</p>' }) });
    for (const [step, change] of [{}, ...edits].entries()) {
      if (typeof change === 'object') files.write(change);
      else if (files.has(change)) files.remove(change);
      const cached = await build(await files.open());
      const forced = await build(await files.open(), { force: true, out: files.path(`fresh${step}`) });
      expect(cached.problems).toEqual(forced.problems);
      expect(files.tree('build')).toEqual(files.tree(`fresh${step}`));
    }
  });
  await fc.assert(property, { seed: 7, numRuns: 4, endOnFailure: true });
});

test.each(['530577a', '69e5185'])('the cache that %s wrote is taken over, and its files are still known', async (release) => {
  const state = readFileSync(new URL(`../fixtures/${release}/build-state.json`, import.meta.url), 'utf8');
  const files = repository({
    'xep-0001.xml': xep(),
    'xep-0003.xml': '<xep>',
    'build/.xep/state.json': state,
    ...Object.fromEntries(['xep-0002.html', 'xep-0002.xml', 'xep-0003.html', 'mine.txt'].map((name) => [`build/${name}`, 'old'])),
  });
  expect(await build(await files.open())).toMatchObject({ built: ['xep-0001'], failed: ['xep-0003'], removed: 2 });
  expect(['xep-0002.html', 'xep-0003.html', 'mine.txt'].map((name) => files.has(`build/${name}`))).toEqual([false, true, true]);
});

test('list follows a document and an entity past its cache', async () => {
  const numbers = Array.from({ length: 25 }, (_, index) => String(index + 1).padStart(4, '0'));
  const files = repository({
    ...Object.fromEntries(numbers.map((number) => [`xep-${number}.xml`, xep({ number, title: '&outer;' })])),
    'xep.ent': entities('one'),
  });
  const titles = async () =>
    list(await files.open())
      .rows.map(({ title }) => title)
      .slice(0, 2);
  expect([await titles(), await titles()]).toEqual([
    ['one!', 'one!'],
    ['one!', 'one!'],
  ]);
  files.write({ 'xep.ent': entities('two') }).replace('xep-0002.xml', '&outer;', '&inner;');
  expect(await titles()).toEqual(['two!', 'two']);
});
