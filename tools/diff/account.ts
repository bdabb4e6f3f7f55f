// What has changed between two states of a document. All who show or judge a change start here, and align nothing.
import { lazy } from '../common/memo.js';
import type { DocumentContent } from '../document/document.js';
import { declaresPlainEntity } from '../document/reading/doctype.js';
import { doctypePart, type Part } from '../document/reading/parts.js';
import type { Both } from './align/pairs.js';
import { alignParts, type AlignedPart } from './align/parts.js';
import { differencesIn, type Difference } from './differences.js';
import { proseOf } from './prose.js';
import { changedRequirements, type ChangedRequirement } from './requirements.js';
import { readVersion, type ReadVersion } from './version.js';
import { wireOf, type WireChange } from './wire/wire.js';

export interface Account extends Both<ReadVersion> {
  /** The aligned blocks, by section. They are all the same only if the two states differ in nothing but layout. */
  parts: AlignedPart[];
  /** Each difference in the sections. */
  body: Difference[];

  // The four parts that a change is told in, the weightiest first.

  /** Sentences with a key word, in the document's order. */
  requirements(): ChangedRequirement[];
  /** What a peer could notice. */
  wire(): WireChange[];
  /** The differences in the sections that those two do not tell. */
  prose(): Difference[];
  /** Each difference in the header's fields, the DOCTYPE and the revisions. */
  header: Difference[];
}

const isOfHeader = ({ kind }: AlignedPart): boolean => kind === 'header' || kind === 'doctype' || kind === 'revisions';

/** A source in the attic has its entities expanded and no DOCTYPE, so beside it their declarations say nothing. */
function partsBeside(version: ReadVersion, other: ReadVersion): Part[] {
  const declarations = (version.declarations ?? []).filter((each) => other.declarations ?? !declaresPlainEntity(each));
  return [doctypePart(declarations), ...version.parts];
}

export function accountOfVersions({ before, after }: Both<ReadVersion>): Account {
  const parts = alignParts({ before: partsBeside(before, after), after: partsBeside(after, before) });
  const body = parts.filter((part) => !isOfHeader(part)).flatMap(differencesIn);
  const requirements = lazy(() => changedRequirements({ before, after }, parts));
  const wire = lazy(() => wireOf({ before: before.document, after: after.document }, body));
  return {
    before,
    after,
    parts,
    body,
    requirements,
    wire: () => wire().changes,
    prose: lazy(() => proseOf(body, requirements(), wire())),
    header: parts.filter(isOfHeader).flatMap(differencesIn),
  };
}

export const accountOf = (before: DocumentContent, after: DocumentContent): Account =>
  accountOfVersions({ before: readVersion(before), after: readVersion(after) });

export const hasChanges = ({ body, header }: Account): boolean => body.length + header.length > 0;

/** The header's differences without the revisions that a change has put on top, which are its version block. */
export function withoutVersionBlock({ header, parts }: Account): Difference[] {
  const revisions = parts.find(({ kind }) => kind === 'revisions')?.blocks ?? [];
  const firstOld = revisions.findIndex(({ before }) => before);
  const newOnes = new Set(revisions.slice(0, firstOld < 0 ? undefined : firstOld).map(({ after }) => after));
  return header.filter(({ after }) => !newOnes.has(after));
}
