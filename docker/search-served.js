// Searches the samples at an address, in a real browser. Fails unless their main XEP is found.
import { launchBrowser } from '../dist/pdf/browser.js';
import { findBrowser } from '../dist/pdf/find-browser.js';

const browser = await launchBrowser(findBrowser(), ['--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1']);
try {
  const page = await browser.newPage();
  await page.goto(process.argv[2]);
  await page.keyboard.type('/kettle control');
  await page.waitForSelector('.search [href*="xep-9001"]');
} finally {
  await browser.close();
}
