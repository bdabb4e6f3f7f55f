import { expect, test } from 'vitest';
import { Loader } from '../../tools/document/document.js';
import { toXml } from '../../tools/document/xml/serialize.js';
import { folder, repository } from '../helpers/repository.js';

const text = (encoding = 'UTF-8', doctype = '', words = 'Café') =>
  `<?xml version='1.0' encoding='${encoding}'?>\n${doctype}<xep><header><title>${words}</title></header>\n<section1 topic='a\nb'><code>&lt;a/>\n<![CDATA[<b/>]]></code><!--c--></section1></xep>\n`;

async function loadBothWays(content: Buffer) {
  const loader = new Loader(await repository().open());
  const outside = folder({ 'old.xml': content }).path('old.xml');
  const ref = { path: 'attic/old.xml', name: 'xep-0001', kind: 'xep', outside } as const;
  return { archived: () => loader.requireArchived(ref), usual: () => loader.require(ref) };
}

test.each([
  ['UTF-8', Buffer.from(text())],
  ['a byte-order mark', Buffer.from(`\uFEFF${text()}`)],
  ['a byte-order mark against its declaration', Buffer.from(`\uFEFF${text('ISO-8859-1')}`)],
  ['CRLF', Buffer.from(text().replaceAll('\n', '\r\n'))],
  ['CR', Buffer.from(text().replaceAll('\n', '\r'))],
  ['UTF-16', Buffer.from(`\uFEFF${text()}`, 'utf16le')],
  ['UTF-8 that says it is UTF-16', Buffer.from(text('UTF-16'))],
  ['Latin-1', Buffer.from(text('ISO-8859-1'), 'latin1')],
  ['Windows-1252', Buffer.from(text('windows-1252'), 'latin1')],
  ['entities of its own', Buffer.from(text('UTF-8', "<!DOCTYPE xep [<!ENTITY drink 'Café'>]>", '&drink;'))],
])('a source in the attic reads as any document does: %s', async (_, content) => {
  const { archived, usual } = await loadBothWays(content);
  expect(archived().header.title).toBe('Café');
  expect(toXml(archived().root)).toBe(toXml(usual().root));
});

test.each([
  ['it is cut short', Buffer.from(text().slice(0, -10))],
  ['it is Latin-1 and does not say so', Buffer.from(text(), 'latin1')],
  ['it uses an entity that nothing defines', Buffer.from(text('UTF-8', '', '&drink;'))],
  ['it has no header', Buffer.from('<xep/>')],
])('a source in the attic is refused with the place of its fault: %s', async (_, content) => {
  const { archived } = await loadBothWays(content);
  expect(archived).toThrow(
    expect.objectContaining({
      problems: [expect.objectContaining({ file: 'attic/old.xml', line: expect.any(Number) })],
    }),
  );
});
