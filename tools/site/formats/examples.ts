import { RETIRED_STATUSES } from '../../document/vocabulary.js';
import { examplesPath, schemaPath } from '../../render/context.js';
import type { SchemaFile } from '../../xmpp/schemas/catalog.js';
import { printedSchemas } from '../../xmpp/schemas/printed.js';
import type { FormatSpec, Made } from './format.js';

/** Each XEP's examples as one stream, each schema that it prints, and a catalog of them all. */
export const examples: FormatSpec<'examples'> = {
  name: 'examples',
  isDefault: true,
  documents: {
    numbered: true,
    async make(document, _, renderer) {
      const { renderExamples } = await import('../../render/examples.js');
      const { examineSchema } = await import('../../xmpp/schemas/catalog.js');
      const { name, number } = document.ref;
      const files: Made['files'] = [[examplesPath(number), await renderExamples(document, renderer)]];
      const { schemas: located, status } = document.header;
      const schemas = printedSchemas(document.root).map(({ text, namespace }, index): SchemaFile => {
        const path = schemaPath(name, index);
        files.push([path, `${text}\n`]);
        return {
          file: path.slice(path.indexOf('/') + 1),
          xep: number ?? '',
          namespace,
          text,
          locations: located.map(({ url }) => url),
          ...examineSchema(text),
          isRetired: RETIRED_STATUSES.includes(status),
        };
      });
      return { files, part: JSON.stringify(schemas) };
    },
  },
  gather: async (_, parts) => (await import('../pages/schemas.js')).schemaFiles(parts),
};
