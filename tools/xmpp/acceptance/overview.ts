import type { Problem } from '../../common/problem.js';
import { extractFromAll, type Extractor } from '../../document/cache/extracts.js';
import { Loader, type XepDocument } from '../../document/document.js';
import { readAcceptances } from '../../repository/acceptances.js';
import { listDocuments, listXeps, type DocumentRef } from '../../repository/documents.js';
import type { Repository } from '../../repository/repository.js';
import { acceptedNumbers, inboxName, type Sketched } from './match-proposals.js';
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

/** The proposal that each XEP was accepted from, by the XEP's number. `inbox` is the state whose proposals are meant. */
export function proposalsByNumber(repository: Repository, inbox: Repository): Map<string, DocumentRef> {
  const proposals = listDocuments(inbox).filter(({ kind }) => kind === 'inbox');
  const documents = [...overview(repository, listXeps(repository)).documents, ...overview(inbox, proposals).documents];
  const recorded = readAcceptances(repository);
  const accepted = acceptedNumbers(documents, recorded);
  // Where several became one XEP, what `accept` recorded counts, and so comes last.
  const isRecorded = (ref: DocumentRef): number => Number(recorded.has(inboxName(ref)));
  const inOrder = proposals.toSorted((a, b) => isRecorded(a) - isRecorded(b));
  return new Map(inOrder.map((ref) => [accepted.get(ref.name) ?? '', ref]));
}
