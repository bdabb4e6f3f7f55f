import { isMarkdown } from '../repository/encoding.js';

/** Lets the loader read Markdown, if any of some documents is in it. */
export async function allowMarkdown(refs: ({ path: string } | undefined)[]): Promise<void> {
  if (!refs.some((ref) => ref && isMarkdown(ref.path))) return;
  const [{ useTranslator }, { fromMarkdown }] = await Promise.all([
    import('../document/xml/translated.js'),
    import('./read/from-markdown.js'),
  ]);
  useTranslator(fromMarkdown);
}
