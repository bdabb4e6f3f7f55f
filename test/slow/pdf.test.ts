import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { build, listDocuments, loadDocument, openRepository } from '../../tools/index.js';
import { pdfFaults, readPdf } from '../helpers/pdf.js';
import { CORPUS, folder } from '../helpers/repository.js';

test('the whole corpus prints, and every file reads back right', async () => {
  const corpus = await openRepository(CORPUS);
  // XEP_PDF_OUT keeps the files, and lets a second run use the cache.
  const { out, failed } = await build(corpus, { formats: ['pdf'], out: process.env.XEP_PDF_OUT ?? folder().root });
  expect(failed).toEqual([]);
  const faults = [];
  for (const { name } of listDocuments(corpus)) {
    await setImmediate(); // lets the test runner hear from its worker
    const pdf = await readPdf(readFileSync(join(out, `${name}.pdf`)));
    faults.push(...pdfFaults(pdf, loadDocument(corpus, name).document).map((fault) => `${name}: ${fault}`));
  }
  expect(faults).toEqual([]);
});
