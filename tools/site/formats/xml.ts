import { toXmlFile } from '../../document/xml/serialize.js';
import type { FormatSpec } from './format.js';

/** Each document with its entities expanded. */
export const xml: FormatSpec<'xml'> = {
  name: 'xml',
  isDefault: true,
  documents: { make: async ({ ref, root }) => ({ files: [[`${ref.name}.xml`, toXmlFile(root)]] }) },
};
