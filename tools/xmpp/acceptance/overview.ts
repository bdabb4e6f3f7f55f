import type { Problem } from '../../common/problem.js';
import { extractFromAll, type Extractor } from '../../document/cache/extracts.js';
import { Loader, type XepDocument } from '../../document/document.js';
import type { DocumentRef } from '../../repository/documents.js';
import type { Repository } from '../../repository/repository.js';
import type { Sketched } from './match-proposals.js';
import { sketchOf } from './sketch.js';

export const sketched = ({ ref, header, root }: XepDocument): Sketched => ({ ref, header, sketch: sketchOf(root) });

const OVERVIEW: Extractor<Sketched> = {
  name: 'headers',
  layers: ['xmpp/acceptance', 'document', 'repository', 'common'],
  read: sketched,
};

/** The headers and sketches of some documents, from the cache where it has them, and the problems of those that do not load. */
export function overview(repository: Repository, refs: DocumentRef[]): { documents: Sketched[]; problems: Problem[] } {
  const { values, problems } = extractFromAll(new Loader(repository), refs, OVERVIEW);
  return { documents: values, problems };
}
