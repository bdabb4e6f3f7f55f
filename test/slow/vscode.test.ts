import { execFileSync, spawn } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { shows, useBrowser } from '../helpers/browser.js';
import { freePort } from '../helpers/ports.js';
import { ENTITIES, folder, PROJECT, repository, xep } from '../helpers/repository.js';

const HOME = join(PROJECT, 'node_modules/.cache/code-server');
const PICTURES = join(PROJECT, 'build/vscode');
const openPage = useBrowser();

/** code-server on loopback, with the packaged extension. */
async function codeServer() {
  const files = folder({
    'data/User/settings.json': {
      'workbench.startupEditor': 'none',
      'security.workspace.trust.enabled': false,
      'files.autoSave': 'off',
    },
  });
  execFileSync('sh', [join(PROJECT, 'scripts/install-code-server.sh'), HOME], { stdio: 'inherit' });
  execFileSync(process.execPath, ['scripts/package-vscode.js', files.path('xep.vsix')], { cwd: PROJECT });
  const command = [
    join(HOME, 'node_modules/code-server/out/node/entry.js'),
    '--user-data-dir',
    files.path('data'),
    '--config',
    files.path('config.yaml'),
  ];
  const env = { ...process.env, HOME: files.root, EXTENSIONS_GALLERY: '{}' };
  execFileSync(process.execPath, [...command, '--install-extension', files.path('xep.vsix')], { env, stdio: 'pipe' });
  const address = `127.0.0.1:${await freePort()}`;
  const flags = ['--auth', 'none', '--disable-telemetry', '--disable-update-check', '--bind-addr', address];
  const server = spawn(process.execPath, [...command, ...flags], { env, stdio: 'ignore', detached: true });
  onTestFinished(() => process.kill(-server.pid));
  await expect.poll(() => fetch(`http://${address}/healthz`).then(({ ok }) => ok, String)).toBe(true);
  return `http://${address}/`;
}

test('in VS Code, the extension gives findings, a fix, completion, hover, definitions, an outline, a preview and its commands', async () => {
  const files = repository({
    'xep.ent': `${ENTITIES}<!ENTITY xep0002 "<link url='xep-0002.html'>Boiling Water (XEP-0002)</link>">\n`,
    'xep-0002.xml': xep({ number: '0002', title: 'Boiling Water' }),
    'inbox/tea.xml': xep({ number: 'xxxx', title: 'Tea', body: '<p>They recieve tea.</p>' }),
    'pom.xml': '<project>',
  });
  const page = await openPage(`${await codeServer()}?folder=${encodeURIComponent(files.root)}`, { width: 1400 });
  const { keyboard } = page;
  page.setDefaultTimeout(30_000);
  mkdirSync(PICTURES, { recursive: true });
  const picture = (name) => page.screenshot({ path: join(PICTURES, `${name}.png`) });
  onTestFinished(() => picture('last'));
  const answer = async (text, offered) => {
    await page.waitForSelector('.quick-input-widget input', { visible: true });
    await keyboard.type(text);
    if (offered) await shows(page, '.quick-input-list .focused', offered);
    await keyboard.press('Enter');
  };
  const run = async (command) => {
    await keyboard.press('F1');
    await answer(command, command);
  };
  // Go to File needs ripgrep, which this install lacks.
  const clickInExplorer = (name) => page.locator(`.explorer-folders-view [aria-label^="${name}"]`).click();
  const openFile = async (name) => {
    await clickInExplorer(name);
    await shows(page, '.tab.active', name);
    await run('View: Keep Editor');
    await run('View: Focus Active Editor Group');
  };
  const previewed = async () => {
    const texts = await Promise.all(
      page.frames().map((frame) => frame.$eval('#shown', (node) => node.textContent).catch(() => '')),
    );
    return texts.join('');
  };

  await shows(page, '.explorer-folders-view', 'pom.xml');
  await openFile('pom.xml');
  await clickInExplorer('inbox');
  await openFile('tea.xml');
  await page.waitForSelector('.squiggly-warning');
  await run('Go to Next Problem (Error, Warning, Info)');
  await shows(page, '.marker-widget', 'Did you mean "receive"?');
  await page.waitForSelector('#status\\.problems');
  await shows(page, '#status\\.problems', '1');
  expect(await page.$eval('#status\\.problems', (node) => node.textContent.match(/\d+/g))).toEqual(['0', '1']);
  await picture('finding');
  await keyboard.press('Escape');
  // VS Code drops a request for fixes while its own for the light bulb is under way.
  await page.waitForSelector('.codicon-gutter-lightbulb, .lightBulbWidget', { visible: true });
  await run('Quick Fix...');
  await shows(page, '.action-widget', 'Write "receive"');
  await keyboard.press('Enter');
  await page.waitForSelector('.squiggly-warning', { hidden: true });

  await keyboard.type(' &boil', { delay: 100 });
  await shows(page, '.suggest-widget', '&xep0002;');
  await keyboard.press('Enter');
  for (let step = 0; step < 2; step++) await keyboard.press('ArrowLeft');
  await run('Show or Focus Hover');
  await shows(page, 'body', '(Experimental)');
  await keyboard.press('Escape');
  await run('Go to Definition');
  await shows(page, '.tab.active', 'xep.ent');
  await openFile('tea.xml');
  await run('Go to Symbol in Editor...');
  await answer('Intro', 'Introduction');

  await run('XEP: Open Preview to the Side');
  await expect.poll(previewed).toContain('Boiling Water');
  await keyboard.press('End');
  await keyboard.type('<p>Typed just now.</p>');
  await expect.poll(previewed).toContain('Typed just now.');
  await picture('preview');

  await run('XEP: Convert Between XML and Markdown');
  await shows(page, '.tab.active', 'tea.md');
  await run('File: Save All Files');
  await expect.poll(() => files.read('inbox/tea.md')).toContain('Typed just now.');
  await run('XEP: New Proposal');
  await shows(page, '.quick-input-message', 'The name of the proposal');
  await answer('kettles');
  await shows(page, '.tab.active', 'kettles.xml');
  await run('File: Save All Files');
  await expect.poll(() => files.read('inbox/kettles.xml')).toContain('<title>Kettles</title>');
});
