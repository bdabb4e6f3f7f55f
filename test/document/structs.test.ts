import { expect, test } from 'vitest';
import { tryParseXml } from '../../tools/document/xml/parse-xml.js';

test("libxml2's structs give every kind of node, with prefixes and namespace declarations", () => {
  expect(tryParseXml("<p:a xmlns:p='urn:p' xmlns='urn:d' p:b='é' c=''>t<![CDATA[<]]><!--n--><e/></p:a>")).toMatchObject(
    {
      name: 'p:a',
      attributes: { 'xmlns:p': 'urn:p', xmlns: 'urn:d', 'p:b': 'é', c: '' },
      children: [{ type: 'text', value: 't<' }, { type: 'comment', value: 'n' }, { name: 'e' }],
    },
  );
});
