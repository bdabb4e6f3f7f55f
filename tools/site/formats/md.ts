import type { FormatSpec } from './format.js';

/** Each document as Markdown that `xep convert` reads back without a loss. */
export const md: FormatSpec<'md'> = {
  name: 'md',
  documents: {
    async make(document) {
      const { toMarkdown } = await import('../../markdown/write/to-markdown.js');
      return { files: [[`${document.ref.name}.md`, toMarkdown(document)]] };
    },
  },
};
