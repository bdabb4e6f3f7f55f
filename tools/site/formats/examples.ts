import { examplesPath, schemaPath } from '../../render/context.js';
import { printedSchemas } from '../../xmpp/schemas/printed.js';
import type { FormatSpec, Made } from './format.js';

/** Each XEP's examples as one stream, and each schema that it prints. */
export const examples: FormatSpec<'examples'> = {
  name: 'examples',
  isDefault: true,
  documents: {
    numbered: true,
    async make(document, _, renderer) {
      const { renderExamples } = await import('../../render/examples.js');
      const { name, number } = document.ref;
      const files: Made['files'] = [[examplesPath(number), await renderExamples(document, renderer)]];
      for (const [index, { text }] of printedSchemas(document.root).entries())
        files.push([schemaPath(name, index), `${text}\n`]);
      return { files };
    },
  },
};
