import { execFileSync, spawnSync } from 'node:child_process';
import { chownSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readSmtpSettings } from '../../tools/release/mail/settings.js';
import { CLI, ENTITIES, folder, PROJECT, repository, samples, xep } from '../helpers/repository.js';
import { smtpServer } from '../helpers/smtp.js';

const stable = (number) =>
  xep({ number, title: `Tea ${Number(number)}`, status: 'Draft', revisions: [['1.0.0', '2020-01-01']] });
const xeps = () =>
  repository({
    'xep-0001.xml': stable('0001'),
    'xep-0002.xml': stable('0002'),
    'xep-0003.xml': xep({ number: '0003', status: 'Proposed', lastcall: '2026-08-01' }),
  });

test('cfe mails each XEP that -x names, from a list if one is given, and none if one is refused', async () => {
  const files = xeps();
  const list = folder({ 'list.xml': (await files.run('list --format xeplist')).stdout });
  const { stdout } = await list.run(
    '--today 2026-01-01 cfe -n --xeplist list.xml -x 1 --xep 2 --duration 21 a@example.org',
  );
  expect(stdout.match(/^(Subject|XSF-XEP-(Number|Approver)).*/gm)).toEqual(
    [1, 2].flatMap((number) => [
      `Subject: Call for Experience: XEP-000${number}: Tea ${number}`,
      'XSF-XEP-Approver: Council',
    ]),
  );
  expect(stdout).toContain('2026-01-22');
  for (const flags of ['-x 1 -x 3', '-x 1 -d 13'])
    expect(await files.run(`cfe -n ${flags} a@example.org`)).toMatchObject({ code: 1, stdout: '' });
});

test("the XSF's small scripts have their commands", async () => {
  const files = xeps().write({ 'inbox/a.xml': xep({ number: 'xxxx', title: 'Pins' }) });
  const out = async (line) => (await files.run(line)).stdout;
  expect(await out('list --status draft --format csv --columns number,title,status,date,version --no-header')).toMatch(
    /^"0001","Tea 1","Draft","2020-01-01","1.0.0"\r\n/,
  );
  expect(await out('list --status proposed --columns number,lastcall,url --no-header')).toMatch(
    /^0003 +2026-08-01 +https:.*xep-0003.html\n$/,
  );
  expect(await out('entities 2')).toMatch(/^<!ENTITY xep0002 .*Tea 2 \(XEP-0002\).*>\n$/);
  files.write({ 'list.xml': (await out('list --format xeplist')).replace('<number>3<', '<number>7<') });
  expect(await out('accept -l list.xml -y a 2026-07-01 ab')).toContain('xep-0008.xml');
  files.write({ '../xep-attic/content/.gitkeep': '' });
  expect(await out('archive -d build --no-build list.xml list.xml 1')).toContain('stored  xep-0001-1.0.0.html');
  expect(files.has('../xep-attic/content/xep-0001-1.0.0.xml')).toBe(true);
});

test("the make targets that Editors type work from the XSF's repository", () => {
  const files = xeps();
  const tool = join(PROJECT, 'dist/.compiled');
  const make = (...words) =>
    execFileSync('make', ['--no-print-directory', '-f', join(PROJECT, 'Makefile'), '-o', tool, ...words], {
      cwd: files.root,
      encoding: 'utf8',
      stdio: 'pipe',
    });
  make('build/xeplist.xml', 'build/xep-0002.html', 'check');
  expect(Object.keys(files.tree('build')).filter((name) => !name.includes('/'))).toEqual([
    'xep-0002.html',
    'xeplist.json',
    'xeplist.xml',
  ]);
  expect(make('--dry-run', 'dockerhtml')).toMatch(
    /^docker build --build-context documents="\." .*FORMATS=html\S*search /,
  );
});

test('mail settings are read as configparser reads them', () => {
  const files = folder({
    'a.ini':
      '[DEFAULT]\nDomain: example.org\nport=25\n[other]\nport=1\n[smtp]\nHOST = mail.%(domain)s\nuser: ed\npassword = 5%% #x\nfrom = "Editor, XEP"\n; aside\n\t<ed@%(DOMAIN)s>\n\n',
    'loop.ini': '[smtp]\nfrom=a\nhost=%(host)s',
  });
  expect(readSmtpSettings(files.path('a.ini'))).toEqual({
    host: 'mail.example.org',
    port: 25,
    user: 'ed',
    password: '5% #x',
    from: '"Editor, XEP" <ed@example.org>',
  });
  expect(() => readSmtpSettings(files.path('loop.ini'))).toThrow('loop.ini:3: host refers to itself');
});

test('a quoted name survives, and a refused address with a non-ASCII domain is tried again', async () => {
  let isRefusing = true;
  const smtp = await smtpServer({ refuses: (address) => isRefusing && address.startsWith('b@') });
  const files = xeps();
  files.write({
    'a.ini': execFileSync('cat', [smtp.flags[1]], { encoding: 'utf8' }).replace('XEP Editor', '"Editor, XEP (XSF)"'),
  });
  const send = () => files.run('cfe -x 1 -y -c a.ini a@example.org b@bücher.example', smtp.env);
  expect((await send()).code).toBe(1);
  isRefusing = false;
  expect([(await send()).code, (await send()).code]).toEqual([0, 0]);
  expect(smtp.mails.map(({ recipients }) => recipients)).toEqual([['a@example.org'], ['b@bücher.example']]);
  expect(smtp.mails[0].from.value).toEqual([{ name: 'Editor, XEP (XSF)', address: 'editor@example.org' }]);
});

test("a user's git settings change nothing that is read", async () => {
  const files = xeps().write({ 'xep.config.json': { attic: 'attic' }, 'attic/.gitkeep': '' });
  files.commit();
  const settings = {
    'column.ui': 'always',
    'color.ui': 'always',
    'core.autocrlf': 'true',
    'log.follow': 'true',
    'grep.patternType': 'fixed',
    'status.branch': 'true',
    'i18n.logOutputEncoding': 'UTF-16',
    'tag.gpgSign': 'true',
    'log.showSignature': 'true',
  };
  for (const name of ['xep-0001-v1.1.0', 'other']) files.git('tag', name);
  for (const setting of Object.entries(settings)) files.git('config', ...setting);
  await files.run('release --no-announce --formats xml');
  for (const name of ['xep-0001.xml', 'xep-0002.xml'])
    files.replace(name, /<revision>[^]*<\/revision>/, (old) => old.replace('1.0.0', '1.1.0') + old);
  files.commit();
  const { code, stdout } = await files.run('release --no-announce --formats xml');
  expect([code, stdout.match(/tagged.*/g)]).toEqual([0, ['tagged  xep-0002-v1.1.0']]);
  expect((await files.run('archive --backfill 2')).stdout).toContain('xep-0002-1.0.0.html');
});

test.runIf(process.getuid?.() === 0)("git's own reason is shown when it distrusts a folder", async () => {
  const files = xeps();
  files.commit();
  chownSync(files.root, 4321, 4321);
  for (const line of ['triage --base HEAD', 'announce HEAD HEAD a@example.org -n', 'diff 1', 'check --since HEAD'])
    expect((await files.run(line)).stderr).toContain('git config --global --add safe.directory');
});

test("annotations and SARIF give paths from the work tree's root", async () => {
  const files = folder({ 'specs/xep.ent': ENTITIES, 'specs/xep-0001.xml': xep({ status: 'Odd' }) });
  files.commit();
  const out = async (format) => (await files.run(`-C specs check 1 -q --format ${format}`)).stdout;
  expect(await out('github')).toContain('file=specs/xep-0001.xml,');
  expect(await out('sarif')).toContain('"uri": "specs/xep-0001.xml"');
});

test.runIf(process.platform === 'linux')('a lack of memory is said in plain words', () => {
  const { stderr } = spawnSync('bash', ['-c', 'ulimit -v 3000000; exec "$@"', '-', process.execPath, CLI, 'check'], {
    cwd: xeps().root,
    encoding: 'utf8',
  });
  expect(stderr).toMatch(/(^|\n)error: there is not enough memory\n.*\n$/);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test
  .skipIf(process.platform === 'win32')
  .each(['requirements 9001 --format json', 'convert 9001', 'examples 9001', '--help'])(
  '%s fails with the cause when its output cannot be written whole',
  (args) => {
    const command = `trap '' XFSZ; ulimit -f 1; exec "$0" "$1" ${args} > out.txt`;
    const { status, stderr } = spawnSync('sh', ['-c', command, process.execPath, CLI], {
      cwd: samples().root,
      encoding: 'utf8',
    });
    expect([status, stderr]).toEqual([1, expect.stringMatching(/too large/)]);
  },
);
