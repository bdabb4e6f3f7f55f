import { symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { archive, backfill, build, diff } from '../dist/index.js';
import { deadLinks } from './helpers/links.js';
import { ENTITIES, repository, xep } from './helpers/repository.js';

/** XEP-0001 with these versions, newest first. */
const versions = (list, text = `Text of ${list[0]}.`) => ({
  'xep-0001.xml': xep({ revisions: list.map((version) => [version, '2020-01-01']), body: `<p>${text} &rfc6120;</p>` }),
});
const withAttic = (files) => repository({ 'xep.config.json': { attic: 'attic' }, ...files });

test("a new version is stored from its revision, with that revision's entities, as a page that stands alone", async () => {
  const files = withAttic(versions(['0.1']));
  files.commit();
  files.write(versions(['0.2', '0.1'])).commit();
  files.write({ ...versions(['0.3']), 'xep.ent': ENTITIES.replace('the core', 'the crust') });
  expect(await archive(await files.open(), { from: 'HEAD~1', to: 'HEAD' })).toEqual({
    stored: ['xep-0001-0.2.xml', 'xep-0001-0.2.html'],
    problems: [],
  });
  expect(files.read('attic/xep-0001-0.2.html')).toMatch(
    /archived copy of version 0.2.*?href="https:\/\/xmpp.org\/extensions\/xep-0001.html".*Text of 0.2.*the core/s,
  );
  expect(files.read('attic/xep-0001-0.2.html')).not.toMatch(/<script src|rel="stylesheet"|@font-face/);
  expect(deadLinks(files.path('attic'))).toEqual([]);
});

test('two lists name the versions, and the working tree must have them', async () => {
  const files = repository(versions(['0.1']));
  await files.run('build --formats index --out old');
  await files.write(versions(['0.2', '0.1'])).run('build --formats index --out new');
  expect((await files.run('archive old/xeplist.xml new/xeplist.xml -a a')).stdout).toContain('xep-0001-0.2.html');
  expect(await files.write(versions(['0.3'])).run('archive old/xeplist.xml new/xeplist.xml -a b')).toMatchObject({
    code: 1,
    stdout: '',
  });
});

test('nothing is overwritten: a changed text under an old version is reported, but a Last Call is not', async () => {
  const files = withAttic(versions(['0.1']));
  await archive(await files.open());
  const before = files.tree('attic');
  expect(await archive(await files.replace('xep-0001.xml', 'Experimental', 'Proposed').open())).toEqual({
    stored: [],
    problems: [],
  });
  expect((await archive(await files.write(versions(['0.1'], 'Other.')).open())).problems).toMatchObject([
    { message: 'the text has changed, but is still version 0.1' },
  ]);
  expect(files.tree('attic')).toEqual(before);
});

test("the XSF's attic is understood: jep- names and links count, and only what exists is linked", async () => {
  const files = withAttic({
    ...versions(['0.4', '0.3', '0.2', '0.1']),
    'attic/jep-0001-0.1.html': 'old',
    'attic/jep-0001-0.4.html': 'new',
    secret: 'SECRET',
  });
  symlinkSync('jep-0001-0.4.html', files.path('attic/xep-0001-0.4.html'));
  symlinkSync('nowhere.html', files.path('attic/xep-0001-0.3.html'));
  symlinkSync('../secret', files.path('attic/xep-0001-0.2.html'));
  expect((await archive(await files.open())).stored).toEqual([]);
  await build(await files.open(), { formats: ['html'] });
  expect(files.read('build/xep-0001.html').match(/attic\/[^"]*/g)).toEqual([
    'attic/xep-0001-0.4.html',
    'attic/jep-0001-0.1.html',
  ]);
  expect(Object.values(files.tree('build/attic'))).toEqual(['old', 'new', 'new']);
});

test.each(['../../escape', '..', 'a\\b'])('the version %s cannot leave the folder', async (version) => {
  const files = withAttic(versions([version]));
  expect(await archive(await files.open())).toMatchObject({ stored: [], problems: [{ severity: 'error' }] });
});

function history() {
  const files = withAttic({
    'jep.ent': ENTITIES,
    'jep-0001.xml': versions(['0.1'])['xep-0001.xml'].replace(/xep(?=[>. ])/g, 'jep'),
  });
  files.commit();
  files.remove('jep-0001.xml');
  files.write(versions(['0.2', '0.1'], 'First wording.')).commit();
  files.write(versions(['0.2', '0.1'], 'Second wording.')).commit();
  files.git('switch', '--quiet', '--create', 'side');
  files.write(versions(['0.3', '0.2', '0.1'])).commit();
  files.write(versions(['0.4', '0.3', '0.2', '0.1'])).commit();
  files.git('switch', '--quiet', 'main');
  files.git('merge', '--quiet', '--no-ff', '--message', 'Merge', 'side');
  files.write(versions(['0.5', '0.4', '0.3', '0.2', '0.1'], '<broken>')).commit();
  files.write(versions(['0.6', '0.5', '0.4', '0.3', '0.2', '0.1'], '&late;')).commit();
  files.write({ 'xep.ent': `${ENTITIES}<!ENTITY late "Clients MUST wait.">` }).commit();
  return files;
}

test('backfill recovers each version as first published on the main line, lists the rest, and resumes', async () => {
  const files = history();
  const { stored, missing } = await backfill(await files.open());
  expect(stored.filter((name) => name.endsWith('.html'))).toEqual(
    ['0.1', '0.2', '0.4', '0.6'].map((version) => `xep-0001-${version}.html`),
  );
  expect(files.read('attic/xep-0001-0.2.html')).toContain('First wording');
  expect(missing).toMatchObject([
    { version: '0.5', reason: expect.stringContaining('never loads') },
    { version: '0.3', reason: 'never on the main line' },
  ]);
  files.remove('attic/xep-0001-0.4.html');
  expect((await backfill(await files.open())).stored).toEqual(['xep-0001-0.4.html']);

  await build(await files.open(), { formats: ['html'] });
  expect(files.read('build/xep-0001.html').match(/diff\/[^"]*/g)).toEqual(
    ['0.4-0.6', '0.2-0.4', '0.1-0.2'].map((pair) => `diff/xep-0001-${pair}.html`),
  );
  expect(files.read('build/diff/xep-0001-0.4-0.6.html')).toMatch(/Changed requirements.*MUST.*All changes/s);
  expect(deadLinks(files.path('build'))).toEqual([]);
});

test('diff finds a version in history, and takes revisions and the working copy', async () => {
  const opened = await history().replace('xep-0001.xml', '&late;', 'Edited.').open();
  expect([diff(opened, '1', '0.1', 'v0.4'), diff(opened, '1', 'side'), diff(opened, '1')]).toMatchObject([
    { from: '0.1', to: '0.4' },
    { from: '0.4', to: '0.6' },
    { from: '0.6', requirements: [{ change: 'removed' }] },
  ]);
  expect(() => diff(opened, '1', '0.3')).toThrow('neither in the attic nor');
});
