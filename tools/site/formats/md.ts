import { toMarkdown } from '../../markdown/write/to-markdown.js';
import type { FormatSpec } from './format.js';

/** Each document as Markdown that `xep convert` reads back without a loss. */
export const format: FormatSpec = {
  documents: {
    async make(document) {
      return { files: [[`${document.ref.name}.md`, toMarkdown(document)]] };
    },
  },
};
