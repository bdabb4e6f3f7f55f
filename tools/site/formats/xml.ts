import { toXmlFile } from '../../document/xml/serialize.js';
import type { FormatSpec } from './format.js';

/** Each document with its entities expanded. */
export const format: FormatSpec = {
  documents: { make: async ({ ref, root }) => ({ files: [[`${ref.name}.xml`, toXmlFile(root)]] }) },
};
