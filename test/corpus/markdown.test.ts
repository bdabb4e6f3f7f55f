import { join } from 'node:path';
import { expect, test } from 'vitest';
import { convert, openRepository } from '../../dist/index.js';
import { roundTrip } from '../helpers/markdown.js';
import { CORPUS, SHARED } from '../helpers/repository.js';

const corpus = await openRepository(CORPUS);

test('all 721 documents go to Markdown and back unchanged, nine in ten with no raw block', async () => {
  const { count, raw, differing } = await roundTrip(corpus);
  expect([count, differing]).toEqual([721, []]);
  expect(raw).toBeLessThan(72);
});

test.each([
  ['0080', /<title>User Location<.*<version>1\.10\.0<.*<td>&lt;CTRY\/&gt; +<note>As noted.*<\/note> *<\/td>/s],
  ['0440', /<example caption='Example SASL1 &lt;mechanisms\/&gt; stream feature/],
])("the XSF's Markdown of XEP-%s is a valid XEP", async (number, sign) => {
  const { text, problems } = await convert(corpus, join(SHARED, 'corpus', 'markdown', `xep-${number}.md`));
  expect(problems).toEqual([]);
  expect(text).toMatch(sign);
});
