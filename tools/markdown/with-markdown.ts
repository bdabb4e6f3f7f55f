import type { Repository } from '../repository/repository.js';

/** The same repository, able to read Markdown. The parser takes long to load, so it is loaded only here. */
export async function withMarkdown(repository: Repository): Promise<Repository> {
  const { readMarkdown } = await import('./read/from-markdown.js');
  return { ...repository, host: { ...repository.host, readMarkdown } };
}
