import { Loader } from '../../document/document.js';
import { convertDocument, type Conversion } from '../../markdown/convert.js';
import { findDocument } from '../../repository/disk/find-document.js';
import type { Repository } from '../../repository/repository.js';

export type { Conversion };

/**
 * Makes Markdown of a XEP's XML, or XML of its Markdown. Entities stay entities, and pictures beside it are embedded.
 * `over` is the XML that the result will replace: every block that has not changed keeps its source text from there.
 */
export async function convert(
  repository: Repository,
  name: string,
  { today, over }: { today?: string; over?: { path: string; bytes: Uint8Array } } = {},
): Promise<Conversion> {
  const ref = findDocument(repository, name);
  return convertDocument(new Loader(repository, { standIns: true, today }), ref, { over });
}
