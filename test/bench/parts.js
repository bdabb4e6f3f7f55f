import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { launchBrowser } from '../../dist/pdf/browser.js';
import { findBrowser } from '../../dist/pdf/find-browser.js';
import { CLI, copy, median, memoryOf, time } from './measure.js';

const BUILD = ['build', '--formats', 'html,xml,refs,examples,index'];
const [USUAL, LARGE] = ['xep-0363.xml', 'xep-0060.xml'];

const cold = (root) => ({ before: () => rmSync(join(root, 'build'), { recursive: true, force: true }) });
const edit = (root, name, change) => writeFileSync(join(root, name), change(readFileSync(join(root, name), 'utf8')));
const stamp = (mark) => (text) => text.replace(/(<section1[^>]*>)(<p>mark \d+\.<\/p>)?/, `$1<p>mark ${mark}.</p>`);
const xepsIn = (root) => readdirSync(root).filter((name) => /^xep-\d{4}\.xml$/.test(name));

async function build(corpus, report) {
  const root = copy(corpus);
  report('xep --help', await time(root, ['--help'], { runs: 11 }));
  report('build, cold', await time(root, BUILD, cold(root)));
  report('build, nothing changed', await time(root, BUILD, { runs: 7 }));
  report(
    "build, one XEP's text changed",
    await time(root, BUILD, { runs: 7, before: (run) => edit(root, USUAL, stamp(run)) }),
  );
  report(
    "build, one XEP's version changed",
    await time(root, BUILD, {
      runs: 7,
      before: (run) =>
        edit(root, USUAL, (text) =>
          text.replace(
            /<version>[^<]*<\/version>\s*<date>[^<]*/,
            `<version>9.${run}.0</version><date>2026-01-0${run + 1}`,
          ),
        ),
    }),
  );
  report(
    'build, adding the search index',
    await time(root, ['build', '--formats', `${BUILD[2]},search`], {
      runs: 1,
      before: () => execFileSync(process.execPath, [CLI, ...BUILD], { cwd: root, stdio: 'ignore' }),
    }),
  );
}

async function check(corpus, report) {
  const root = copy(corpus);
  report('check, all', await time(root, ['check'], { exitCodes: [0, 1] }));
  report('check, one usual XEP', await time(root, ['check', USUAL], { runs: 7, exitCodes: [0, 1] }));
  writeFileSync(join(root, 'old.xml'), readFileSync(join(root, LARGE), 'utf8').replaceAll('SHOULD', 'MAY'));
  report('diff, XEP-0060 with every SHOULD changed', await time(root, ['diff', LARGE, 'old.xml']));
}

async function startPreview(root, name) {
  const start = performance.now();
  const child = spawn(process.execPath, [CLI, 'preview', name, '--port', '0'], {
    cwd: root,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const url = String(await once(child.stdout, 'data')).trim();
  await (await fetch(url)).text();
  return { child, url, seconds: (performance.now() - start) / 1000 };
}

async function preview(corpus, report) {
  const root = copy(corpus);
  const browser = await launchBrowser(findBrowser(), ['--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1']);
  const page = await browser.newPage();
  await sleep(2000);
  for (const name of [USUAL, LARGE]) {
    const { child, url, seconds } = await startPreview(root, name);
    report(`preview, start to first page of ${name}`, { seconds });
    await page.goto(url);
    await sleep(4000);
    const times = [];
    for (let save = 0; save < 11; save++) {
      const start = Date.now();
      edit(root, name, stamp(save));
      // The page's own clock says when the new text was painted, so that asking for it adds no time.
      await sleep(1800);
      const painted = await page.evaluate(
        (mark) =>
          document.body.textContent.includes(mark) &&
          performance.timeOrigin + performance.getEntriesByName('first-contentful-paint')[0].startTime,
        `mark ${save}.`,
      );
      if (!painted) throw new Error('a save did not show');
      times.push((painted - start) / 1000);
    }
    report(`preview, save to paint of ${name}`, { seconds: median(times) });
    await page.goto('about:blank');
    child.kill();
  }
  await browser.close();
}

/** The preview's memory, as a browser would drive it. */
async function saves(corpus, report) {
  const root = copy(corpus);
  const { child, url } = await startPreview(root, USUAL);
  const start = performance.now();
  for (let save = 1; save <= 1000; save++) {
    edit(root, USUAL, stamp(save));
    await sleep(60);
    await (await fetch(url)).text();
    await (await fetch(new URL(`.xep/status.json?page=${USUAL.replace('xml', 'html')}`, url))).text();
    if ([100, 250, 500, 750, 1000].includes(save))
      report(`preview, after ${save} saves`, {
        seconds: (performance.now() - start) / 1000,
        megabytes: memoryOf(child.pid),
      });
  }
  child.kill();
}

async function scale(corpus, report) {
  const root = copy(corpus);
  report('build, the corpus', await time(root, BUILD, cold(root)));
  const [xeps, proposals] = [xepsIn(root), readdirSync(join(root, 'inbox')).filter((name) => name.endsWith('.xml'))];
  for (let round = 1; round < 10; round++) {
    for (const name of xeps) writeFileSync(join(root, name.replace('-0', `-${round}`)), readFileSync(join(root, name)));
    for (const name of proposals)
      writeFileSync(join(root, 'inbox', `copy${round}-${name}`), readFileSync(join(root, 'inbox', name)));
  }
  report('build, ten times the corpus', await time(root, BUILD, { ...cold(root), runs: 1 }));

  const lone = copy(corpus, (path) => [LARGE, 'xep.ent', 'xep.dtd'].includes(path));
  for (const label of ['XEP-0060', 'ten times XEP-0060']) {
    report(`build, ${label}`, await time(lone, BUILD, cold(lone)));
    report(`check, ${label}`, await time(lone, ['check'], { exitCodes: [0, 1] }));
    edit(lone, LARGE, (text) =>
      text.replace(/<section1[^]*<\/section1>/, (body) => body.repeat(label === 'XEP-0060' ? 10 : 1)),
    );
  }
}

async function pdf(corpus, report) {
  report('build, every PDF', await time(copy(corpus), ['build', '--formats', 'pdf'], { runs: 1 }));
}

/** A made-up history of 6,700 commits: each changes one XEP, every third its version, and every tenth xep.ent. */
async function backfill(corpus, report) {
  const root = copy(corpus);
  const xeps = xepsIn(root);
  execFileSync('git', ['init', '--quiet', '--initial-branch=main'], { cwd: root });
  const importer = spawn('git', ['fast-import', '--quiet'], { cwd: root, stdio: ['pipe', 'ignore', 'inherit'] });
  const file = (name, change) => {
    const text = change(readFileSync(join(root, name), 'utf8'));
    return `M 644 inline ${name}\ndata ${Buffer.byteLength(text)}\n${text}\n`;
  };
  for (let index = 0; index < 6700; index++) {
    const version = `0.${Math.floor(index / xeps.length / 3)}`;
    const parts = [
      file(xeps[index % xeps.length], (text) => stamp(index)(text).replace(/<version>[^<]*/, `<version>${version}`)),
    ];
    if (index % 10 === 0)
      parts.push(
        file('xep.ent', (text) => `${text}<!-- ${index} -->`),
        file('xep.dtd', String),
      );
    if (
      !importer.stdin.write(
        `commit refs/heads/main\ncommitter B <b@example.org> ${1e9 + index * 1e5} +0000\ndata 0\n${parts.join('')}`,
      )
    )
      await once(importer.stdin, 'drain');
  }
  await once(importer.stdin.end() && importer, 'exit');
  const args = ['archive', '--backfill', '-a', 'attic'];
  const result = await time(root, args, { runs: 1 });
  report(`backfill, ${readdirSync(join(root, 'attic')).length / 2} versions from 6,700 commits`, result);
  report('backfill, again', await time(root, args, { runs: 1 }));
}

export const PARTS = { build, check, preview, saves, scale, pdf, backfill };
