import axe from 'axe-core';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import puppeteer from 'puppeteer-core';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { launchBrowser } from '../../tools/pdf/browser.js';
import { findBrowser } from '../../tools/pdf/find-browser.js';
import { freePort } from './ports.js';

/** One browser for a test file, which can reach nothing but loopback. Returns how to open a page in it. */
export function useBrowser() {
  let browser;
  beforeAll(async () => {
    browser = await launchBrowser(findBrowser(), ['--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1']);
  });
  afterAll(() => browser?.close());
  return async (url, { scheme = 'light', width = 1280, scripts = true } = {}) => {
    const page = Object.assign(await browser.newPage(), { requested: [], errors: [] });
    page
      .on('request', (request) => page.requested.push(request.url()))
      .on('pageerror', (error) => page.errors.push(error.message));
    await page.setViewport({ width, height: 800 });
    await page.setJavaScriptEnabled(scripts);
    await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: scheme }]);
    await page.goto(url);
    return page;
  };
}

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

export const POLICY =
  "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src * data:; script-src 'self'; connect-src 'self'; worker-src 'none'";

/** Serves a folder below a path, to show that a site works under any, with xmpp.org's content security policy. */
export async function serve(folder) {
  const server = createServer((request, response) => {
    const path = decodeURIComponent(new URL(request.url, 'http://127.0.0.1').pathname);
    try {
      const body = readFileSync(join(folder, /^\/some\/path\/(.*)/.exec(path)[1]));
      response.setHeader('content-security-policy', POLICY);
      response.writeHead(200, { 'content-type': TYPES[extname(path)] ?? 'application/octet-stream' }).end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
  await new Promise((ready) => server.listen(0, '127.0.0.1', ready));
  return {
    url: `http://127.0.0.1:${server.address().port}/some/path/`,
    close: () => server.close().closeAllConnections(),
  };
}

/** Waits until a page, which may reload meanwhile, shows some text. */
export const shows = (page, selector, text) =>
  page.waitForFunction(
    (selector, text) => document.querySelector(selector)?.textContent.includes(text),
    { polling: 20 },
    selector,
    text,
  );

/** What axe finds on a page. */
export async function violations(page, options = {}) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate((options) => window.axe.run(options), options);
  return violations.map(
    ({ id, nodes }) => `${page.url()} ${id}: ${nodes[0].html.slice(0, 120)} ${nodes[0].failureSummary}`,
  );
}

/** Opens a page in a Firefox of its own. Its proxy is a closed port, so it reaches nothing but loopback. */
export async function inFirefox(url) {
  const proxy = { type: 1, http: '127.0.0.1', http_port: await freePort(), share_proxy_settings: true };
  const settings = { ...proxy, ssl: proxy.http, ssl_port: proxy.http_port, failover_direct: false };
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: process.env.XEP_FIREFOX ?? '/usr/bin/firefox-esr',
    extraPrefsFirefox: Object.fromEntries(
      Object.entries(settings).map(([name, value]) => [`network.proxy.${name}`, value]),
    ),
  });
  onTestFinished(() => browser.close());
  const page = Object.assign(await browser.newPage(), { errors: [] });
  page.on('pageerror', (error) => page.errors.push(error.message));
  await page.setViewport({ width: 1280, height: 800 });
  await page.goto(url);
  return page;
}
