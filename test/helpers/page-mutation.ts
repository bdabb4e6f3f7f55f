import fc from 'fast-check';
import { setImmediate } from 'node:timers/promises';
import { compareDocuments } from '../../tools/diff/compare.js';
import { Loader } from '../../tools/document/document.js';
import { renderPage } from '../../tools/index.js';

/** Small edits that mostly keep a document well-formed: each replaces the next match of its pattern. */
const EDITS: [RegExp, string][] = [
  [/([a-z]) ([a-z])/, '$1, $2'],
  [/([a-z]) ([a-z])/, '$1$2'],
  [/ the /, ' The '],
  [/\d(?=[^<>]*<)/, '$&0'],
  [/\.(?=\s*<\/)/, '?'],
  [/&lt;/, '&gt;'],
  [/ ([a-z]+) /, ' <em>$1</em> '],
  [/ ([a-z]+) /, " <span class='super'>$1</span> "],
  [/<tt>([^<]*)<\/tt>/, '$1'],
  [/<ul>([^]*?)<\/ul>/, '<ol>$1</ol>'],
  [/<ol>/, "<ol start='3'>"],
  [/(<li>[^]*?<\/li>)\s*(<li>[^]*?<\/li>)/, '$2$1'],
  [/(<p>[^]*?<\/p>)\s*(<p>[^]*?<\/p>)/, '$2$1'],
  [/<\/p>\s*<p>/, ' '],
  [/<\/td>\s*<td>/, ' '],
  [/<td>/, "<td colspan='2'>"],
  [/<th>([^<]*)<\/th>/, '<td>$1</td>'],
  [/(url|anchor|caption|topic)=(["'])/, '$1=$2x'],
  [/<example([^]*?)<\/example>/, '<code$1</code>'],
  [/\n( +)</, '\n$1 <'],
  [/&xep00(\d)\d;/, '&xep00$14;'],
  [/<\/(email|jid|spec|shortname|initials|date|sig)>/, 'x$&'],
  [/<\/section1>\s*<section1([^]*?)<\/section1>/, '<section2$1</section2></section1>'],
  [/<note>([^<]*)<\/note>/, '$1'],
];

/** Edits documents at random, and fails if a page changes while the diff is empty. Returns how many pages changed. */
export async function diffSeesEveryChange(repository, refs, numRuns: number) {
  const loader = new Loader(repository);
  const pageOf = async (document) => (await renderPage(repository, document)).text;
  let changedPages = 0;
  const property = fc.asyncProperty(
    fc.constantFrom(...refs),
    fc.constantFrom(...EDITS),
    fc.nat(1e6),
    async (ref, edit, place) => {
      await setImmediate(); // lets the test runner hear from its worker
      const before = loader.require(ref);
      const { text } = before.source;
      const at = place % text.length;
      const bytes = Buffer.from(text.slice(0, at) + text.slice(at).replace(...edit));
      const after = loader.load(ref, { bytes, validate: false }).document;
      if (!after || (await pageOf(before)) === (await pageOf(after))) return true;
      changedPages++;
      return compareDocuments(before, after).sections.length > 0;
    },
  );
  await fc.assert(property, { seed: 20261222, numRuns, unbiased: true, endOnFailure: true });
  return changedPages;
}
