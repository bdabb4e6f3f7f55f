import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { launchBrowser } from '../../dist/pdf/browser.js';
import { findBrowser } from '../../dist/pdf/find-browser.js';
import { settled, typeInBody } from '../helpers/workbench.js';
import { copy, LARGE, median, time, USUAL } from './measure.js';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

/** In the page: from each key to the painted findings and page, and the longest that the page did not answer. */
function watchTyping() {
  window.taken = { waits: [], stall: 0 };
  let pressed;
  addEventListener('keydown', ({ timeStamp }) => (pressed = timeStamp), true);
  new MutationObserver(() => {
    if (document.body.dataset.state === 'checked')
      requestAnimationFrame(() => setTimeout(() => window.taken.waits.push(performance.now() - pressed)));
  }).observe(document.body, { attributeFilter: ['data-state'] });
  let last = performance.now();
  setInterval(() => {
    window.taken.stall = Math.max(window.taken.stall, performance.now() - last);
    last = performance.now();
  }, 4);
}

export async function workbench(corpus, report) {
  const root = copy(corpus);
  await time(root, ['build', '--formats', 'workbench'], { runs: 1 });
  const fetched = new Map();
  const server = createServer(({ url }, response) => {
    const [path] = url.split('?');
    fetched.set(path, readFileSync(join(root, 'build', path)));
    response.writeHead(200, { 'content-type': TYPES[extname(path)] ?? 'text/plain' }).end(fetched.get(path));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const browser = await launchBrowser(findBrowser(), ['--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1']);
  for (const name of [USUAL, LARGE]) {
    const page = await browser.newPage();
    await page.setViewport({ width: 1400, height: 900 });
    await page.goto(`http://127.0.0.1:${server.address().port}/workbench/index.html?doc=${name}`);
    await settled(page);
    if (name === USUAL) {
      const first = [...fetched].filter(([path]) => !/knowledge|words/.test(path));
      const bytes = first.reduce((sum, [, content]) => sum + gzipSync(content).length, 0);
      console.log(`workbench, the first page with its fonts: ${(bytes / 1e6).toFixed(2)} MB gzipped`);
    }
    await typeInBody(page, ' ');
    await page.evaluate(watchTyping);
    for (const key of 'abcdefghijk') {
      await page.keyboard.press(key);
      await settled(page);
    }
    await page.keyboard.type('and then a whole sentence, typed at speed. ', { delay: 80 });
    await settled(page);
    const { waits, stall } = await page.evaluate(() => window.taken);
    report(`workbench, keystroke to page in ${name}`, { seconds: median(waits.slice(0, 11)) / 1000 });
    report(`workbench, the longest stall in ${name}`, { seconds: stall / 1000 });
    await page.close();
  }
  await browser.close();
  server.close();
}
