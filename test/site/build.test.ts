import { spawnSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { expect, test } from 'vitest';
import { V8_FLAGS } from '../../tools/repository/threads/tuning.js';
import { build } from '../../tools/index.js';
import { deadLinks } from '../helpers/links.js';
import { ENTITIES, repository, samples, xep } from '../helpers/repository.js';

const formats = ['html', 'xml', 'refs', 'examples', 'index'];
const run = async (files, options = {}) => build(await files.open(), { formats, ...options });
const published = (tree) => Object.fromEntries(Object.entries(tree).filter(([path]) => !path.startsWith('.xep/')));
const linking = (number) => `<p><link url='https://xmpp.org/extensions/xep-${number}.html#intro'>there</link></p>`;
const three = () =>
  repository({
    'xep-0001.xml': xep({ body: linking('0002') }),
    'xep-0002.xml': xep({ number: '0002' }),
    'xep-0003.xml': xep({ number: '0003', body: '<p>&rfc6120;</p>' }),
  });

test('the samples are published under the fixed names, and no link is dead or leads to a format that was not built', async () => {
  const files = samples();
  await run(files, { formats: undefined });
  const names = [
    'xep-9001.html',
    'xep-9001.xml',
    'inbox/tea-timer.html',
    'inbox/tea-timer.xml',
    'refs/reference.XSF.XEP-9001.xml',
    'examples/9001.xml',
    'schemas/xep-9001-1.xsd',
  ];
  const whole = [
    'xeplist.xml',
    'xeplist.json',
    'index.html',
    'inbox/index.html',
    'namespaces.html',
    '404.html',
    'feed.atom',
    'sitemap.xml',
    'search/engine.js',
    'registrar/namespaces.html',
  ];
  expect(Object.keys(files.tree('build'))).toEqual(expect.arrayContaining([...names, ...whole]));
  expect(deadLinks(files.path('build'))).toEqual([]);
  expect(files.read('build/inbox/index.html')).toContain('href="../xep-9002.html"');
  for (const only of ['html', 'index']) {
    await run(files, { formats: [only], out: files.path(only) });
    expect(deadLinks(files.path(only))).toEqual([]);
  }
});

test('the same input gives the same bytes, with threads or without, search included', async () => {
  const many = Array.from({ length: 45 }, (_, index) => String(index + 1).padStart(4, '0'));
  const files = repository(
    Object.fromEntries(
      many.map((number) => [`xep-${number}.xml`, xep({ number, title: `Number ${number}`, body: linking('0001') })]),
    ),
  );
  await run(files, { formats: undefined, jobs: 1, out: files.path('a') });
  await run(files, { formats: undefined, jobs: 2, out: files.path('b') });
  expect(files.tree('b')).toEqual(files.tree('a'));
});

test.each([
  ['nothing', () => undefined, []],
  ['a text', (files) => files.replace('xep-0002.xml', 'Text.', 'Other.'), ['xep-0002']],
  ['an abstract', (files) => files.replace('xep-0002.xml', 'An abstract', 'Another'), ['xep-0002']],
  ['a status', (files) => files.replace('xep-0002.xml', 'Experimental', 'Deprecated'), ['xep-0001', 'xep-0002']],
  ['a link', (files) => files.replace('xep-0001.xml', 'xep-0002', 'xep-0003'), ['xep-0001', 'xep-0002', 'xep-0003']],
  ['an entity', (files) => files.write({ 'xep.ent': ENTITIES.replace('the core', 'the heart') }), ['xep-0003']],
  [
    'an unused entity',
    (files) => files.write({ 'xep.ent': `<!ENTITY new "x">\n${ENTITIES}`.replace(/(.*\n)(<\?xml.*\n)/, '$2$1') }),
    [],
  ],
  [
    'a setting',
    (files) => files.write({ 'xep.config.json': { publisher: 'Us' } }),
    ['xep-0001', 'xep-0002', 'xep-0003'],
  ],
  [
    'a template',
    (files) => files.write({ 'xep.config.json': { templates: 'own' }, 'own/assets/base.css': '' }),
    ['xep-0001', 'xep-0002', 'xep-0003'],
  ],
  ['a removed output', (files) => files.remove('build/xep-0003.html'), ['xep-0003']],
  ['an altered output', (files) => files.replace('build/xep-0003.html', 'A Test', 'A Jest'), ['xep-0003']],
  ['a damaged cache', (files) => files.write({ 'build/.xep/state.json': '{' }), ['xep-0001', 'xep-0002', 'xep-0003']],
])('after %s, just what shows it is rebuilt, and the site equals a fresh one', async (_, change, rebuilt) => {
  const files = three();
  await run(files);
  change(files);
  expect((await run(files)).built).toEqual(rebuilt);
  await run(files, { force: true, out: files.path('fresh') });
  expect(files.tree('build')).toEqual(files.tree('fresh'));
});

test('a link to a XEP stays in the site, is marked when that is retired, and is listed there', async () => {
  const files = three().replace('xep-0002.xml', 'Experimental', 'Obsolete');
  await run(files);
  expect(files.read('build/xep-0001.html')).toContain(
    '<a href="xep-0002.html#intro" data-xep="0002" title="A Test (Obsolete)" data-retired="obsolete">',
  );
  expect(files.read('build/xep-0002.html')).toMatch(/Referenced by.*?href="xep-0001.html"/);
});

test('a malformed document fails alone and keeps its last good output; warnings repeat from the cache', async () => {
  const files = three().replace('xep-0003.xml', '<p>', '<p><blink>kept</blink>');
  await files.run(`build --formats ${formats}`);
  const before = published(files.tree('build'));
  files.replace('xep-0002.xml', '</p>', '').replace('xep-0001.xml', 'there', 'yonder');
  const { code, stderr, stdout } = await files.run(`build --formats ${formats}`);
  expect({ code, stdout }).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/^3 documents in build: 1 built, 1 unchanged, 1 failed, 1 warning/),
  });
  expect(stderr).toMatch(/xep-0002.xml:\d+:\d+: error.*xep-0003.xml:\d+:\d+: warning/s);
  expect(files.tree('build')).toMatchObject({
    'xep-0002.html': before['xep-0002.html'],
    'xeplist.xml': before['xeplist.xml'],
    'xep-0001.html': expect.stringContaining('yonder'),
  });
});

test("a removed document's outputs go, and nobody else's files ever do", async () => {
  const files = three();
  await run(files);
  const foreign = { 'xep-0009.html': 'theirs', 'refs/theirs.xml': 'theirs' };
  files
    .write(Object.fromEntries(Object.entries(foreign).map(([name, text]) => [`build/${name}`, text])))
    .remove('xep-0003.xml');
  expect((await run(files, { formats: ['html'] })).removed).toBe(4);
  expect(Object.keys(files.tree('build')).filter((name) => name.includes('0003'))).toEqual([]);
  await files.run('build --clean');
  expect(files.tree('build')).toEqual(foreign);
});

test('a build never writes over the sources', async () => {
  const files = samples();
  for (const out of ['', 'xeps', 'inbox', 'registrar'])
    await expect(run(files, { out: files.path(out) })).rejects.toThrow('holds sources');
});

test('shards share the work, and together are the whole', async () => {
  const files = samples();
  const built = [];
  for (const index of [1, 2, 3]) {
    built.push(
      (await run(files, { formats: undefined, shard: { index, count: 3 }, out: files.path(`part${index}`) })).built,
    );
    cpSync(files.path(`part${index}`), files.path('union'), { recursive: true });
  }
  await run(files, { formats: undefined });
  expect(built.map((names) => names.length)).toEqual([1, 2, 3].map(() => 2));
  expect(published(files.tree('union'))).toEqual(published(files.tree('build')));
  expect((await run(files, { formats: undefined, out: files.path('union') })).built).toEqual([]);
});

test('--standalone gives one file that needs no other', async () => {
  const files = samples();
  await files.run('build 9001 --standalone --formats html');
  expect(Object.keys(published(files.tree('build')))).toEqual(['xep-9001.html']);
  expect(deadLinks(files.path('build'))).toEqual([]);
  expect(files.read('build/xep-9001.html')).not.toMatch(/<script src|rel="stylesheet"/);
});

test('a wrong setting is named', async () => {
  await expect(repository({ 'xep.config.json': { baseURL: 'x' } }).open()).rejects.toMatchObject({
    hint: 'Did you mean baseUrl?',
  });
  await expect(repository({ 'xep.config.json': { baseUrl: 'javascript:x' } }).open()).rejects.toThrow(
    'baseUrl must be an http or https URL',
  );
  await expect(repository({ 'xep.config.json': '{\n"a": 1,\n}' }).open()).rejects.toThrow(
    'xep.config.json:3: not valid JSON',
  );
});

test('V8 still has the flags that a build on threads sets', () => {
  expect(spawnSync(process.execPath, [...V8_FLAGS, '-e', '']).status).toBe(0);
});
