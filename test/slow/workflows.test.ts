import { createLinter } from 'actionlint';
import { expect, test } from 'vitest';
import { runWorkflow } from '../helpers/actions.js';
import { folder, repository, xep } from '../helpers/repository.js';
import { smtpServer } from '../helpers/smtp.js';
import { readFileSync } from 'node:fs';

const at = (versions, body) =>
  xep({ body: `<p>${body}</p>`, revisions: versions.map((version) => [version, '2026-06-01']) });

/** A repository with the workflows and its attic, each pushed to a bare one. */
async function forge() {
  const files = repository({ 'xep-0001.xml': at(['0.1.0'], 'It can recieve tea.') });
  await files.run('init --workflows --toolchain https://example.org/xep.tgz');
  files.write({ 'xep.config.json': { attic: '../xep-attic/content' } });
  const attic = folder({ 'content/.gitkeep': '' });
  const [origin, atticOrigin] = [files, attic].map((each) => {
    const bare = folder();
    bare.git('init', '--quiet', '--bare', '--initial-branch=main');
    each.commit();
    each.git('remote', 'add', 'origin', bare.root);
    each.git('push', '--quiet', '--set-upstream', 'origin', 'main');
    return bare;
  });
  const run = (name, context, env) =>
    runWorkflow(files.read(`.github/workflows/${name}.yml`), {
      remotes: { 'xsf/xeps': origin.root, 'xsf/xep-attic': atticOrigin.root },
      context: {
        'github.repository': 'xsf/xeps',
        'github.repository_owner': 'xsf',
        'github.ref': 'refs/heads/main',
        ...context,
      },
      env,
    });
  return { files, origin, atticOrigin, run };
}

test('actionlint finds nothing in the workflows, and does in a broken one', async () => {
  const { files } = await forge();
  const lint = async (text) => (await createLinter())(text, 'workflow.yml').map(({ message }) => message);
  for (const text of Object.values(files.tree('.github/workflows'))) expect(await lint(text)).toEqual([]);
  expect(await lint(files.read('.github/workflows/labels.yml').replace('needs: judge', 'needs: other'))).not.toEqual(
    [],
  );
});

test("a fork's pull request is checked against the base as it is now, and labelled", async () => {
  const { files, run } = await forge();
  const stale = files.git('rev-parse', 'HEAD');
  files.git('switch', '--quiet', '--create', 'request');
  const head = files
    .write({ 'xep-0001.xml': at(['0.1.1', '0.1.0'], 'It can receive tea.'), 'xep.config.json': {} })
    .commit();
  files.git('switch', '--quiet', 'main');
  files.write({ 'xep-0002.xml': xep({ number: '0002', status: 'Unheard-of' }) }).commit();
  files.git('switch', '--quiet', '--detach');
  files.git('merge', '--quiet', '--no-ff', '--no-edit', 'request');
  files.git('push', '--quiet', 'origin', 'main', 'request:refs/pull/7/head', 'HEAD:refs/pull/7/merge');
  const request = {
    number: 7,
    title: 'XEP-0001: $(exit 1) `exit 1`',
    'base.sha': stale,
    'base.ref': 'main',
    'head.sha': head,
  };
  const context = Object.fromEntries(
    Object.entries(request).map(([name, value]) => [`github.event.pull_request.${name}`, value]),
  );

  const checked = await run('pull-request', { ...context, 'github.ref': 'refs/pull/7/merge' });
  expect(checked).toMatchObject({ failed: false, calls: 'npm https://example.org/xep.tgz\n' });
  expect(checked.log).toContain('Labels: Editorial Change, Ready to Merge');
  const wrong = { ...context, 'github.ref': 'refs/pull/7/merge', 'github.event.pull_request.title': 'Typo' };
  expect((await run('pull-request', wrong)).failed).toBe(true);
  const { calls, failed } = await run('labels', context);
  expect([failed, calls.match(/(?<=--add-label\|)[^|\n]+/g)]).toEqual([false, ['Editorial Change', 'Ready to Merge']]);
  expect(calls).toContain('gh|pr|edit|7|--remove-label|invalid');
});

test('releases push the attic, the tags and the ledger, mail no editorial change, and hand Pages the site', async () => {
  const { files, origin, atticOrigin, run } = await forge();
  const smtp = await smtpServer();
  const release = () => run('release', { 'secrets.XEP_SMTP': readFileSync(smtp.flags[1], 'utf8') }, smtp.env);
  const merge = (versions, body) => {
    files.git('pull', '--quiet');
    files.write({ 'xep-0001.xml': at(versions, body) }).commit();
    files.git('push', '--quiet');
  };
  const stored = () => atticOrigin.git('ls-tree', '-r', '--name-only', 'main').match(/[\d.]+(?=\.html)/g);
  expect(await release()).toMatchObject({ failed: false });

  // The attic's repository refuses the first push. No version is lost by that, and no mail goes twice.
  merge(['0.2.0', '0.1.0'], 'It can recieve coffee.');
  atticOrigin.git('config', 'receive.hideRefs', 'refs/heads');
  expect([(await release()).failed, stored()]).toEqual([true, null]);
  atticOrigin.git('config', '--unset', 'receive.hideRefs');
  expect(await release()).toMatchObject({ failed: false });

  merge(['0.2.1', '0.2.0', '0.1.0'], 'It can receive coffee.');
  const { failed, artifacts } = await release();
  expect([failed, stored(), origin.git('tag').split('\n')]).toEqual([
    false,
    ['0.2.0', '0.2.1'],
    ['xep-0001-v0.2.0', 'xep-0001-v0.2.1'],
  ]);
  expect(smtp.mails.map(({ subject }) => subject)).toEqual(['UPDATED: XEP-0001 (A Test)']);
  expect(artifacts.read('pages/xep-0001.html')).toContain('receive coffee');
  expect(['xep-0001.pdf', 'attic/xep-0001-0.2.1.html'].map((name) => artifacts.has(`pages/${name}`))).toEqual([
    true,
    true,
  ]);
});
