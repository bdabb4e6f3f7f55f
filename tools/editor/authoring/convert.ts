import { isMarkdown } from '../../common/encoding.js';
import { XepError, type Problem } from '../../common/problem.js';
import { Loader, type XepDocument } from '../../document/document.js';
import { applyEdits } from '../../document/edits/edit.js';
import { embedPictures } from '../../document/edits/pictures.js';
import { Source } from '../../document/xml/source.js';
import { findDocument } from '../../repository/disk/find-document.js';
import type { Repository } from '../../repository/repository.js';

export interface Conversion {
  text: string;
  to: 'xml' | 'markdown';
  /** Warnings on the source, such as that it is not valid. */
  problems: Problem[];
}

/** A document's XML with its pictures embedded. */
function withPictures(repository: Repository, document: XepDocument): string {
  const { edits, problems } = embedPictures(document, repository);
  if (problems.length > 0)
    throw new XepError(`${document.ref.path} has a picture that cannot be embedded`, 'Nothing was written.', problems);
  return applyEdits(document.source, edits);
}

/** Makes Markdown of a XEP's XML, or XML of its Markdown. Entities stay entities, and pictures beside it are embedded. */
export async function convert(
  repository: Repository,
  name: string,
  { today }: { today?: string } = {},
): Promise<Conversion> {
  const ref = findDocument(repository, name);
  const { document, problems: all } = new Loader(repository, { standIns: true, today }).load(ref);
  if (!document) throw new XepError(`${ref.path} cannot be converted`, 'Mend it, and run the command again.', all);
  const problems = all.filter(({ rule }) => rule !== 'stand-ins');
  const xml = withPictures(repository, document);
  if (isMarkdown(ref.path)) return { text: xml, to: 'xml', problems };
  const { toMarkdown } = await import('../../markdown/write/to-markdown.js');
  return {
    text: toMarkdown({ ...document, source: new Source(ref.path, xml, document.source.form) }),
    to: 'markdown',
    problems,
  };
}
