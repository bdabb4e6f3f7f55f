import { lazy } from '../common/memo.js';
import type { DocumentContent } from '../document/document.js';
import { citationNamer, worksByTitle, type CitationNamer } from '../document/reading/citations.js';
import { referencesOf, type References } from '../document/reading/outline.js';
import type { Element } from '../document/xml/tree.js';
import { abridge, sectionsIn } from './abridge.js';
import type { Both } from './namesakes.js';

/** One side of a comparison. Each part is worked out once, however many comparisons it is in. */
export interface ReadVersion {
  document: DocumentContent;
  /** As much of the document as is compared. */
  root: Element;
  sections(): Element[] | undefined;
  references(): References;
  /** What it cites, by title. */
  works(): ReadonlyMap<string, string>;
  namer(): CitationNamer;
}

export function readVersion(document: DocumentContent): ReadVersion {
  const { root } = document;
  const works = lazy(() => worksByTitle(root));
  return {
    document,
    root,
    sections: lazy(() => sectionsIn(root)),
    references: lazy(() => referencesOf(root)),
    works,
    namer: lazy(() => citationNamer(root, works())),
  };
}

/** Two versions, each cut down to where it differs from the other. */
export function whereTheyDiffer<Version extends ReadVersion>({ before, after }: Both<Version>): Both<Version> {
  const roots = abridge(
    { before: before.root, after: after.root },
    { before: before.sections(), after: after.sections() },
  );
  return { before: { ...before, root: roots.before }, after: { ...after, root: roots.after } };
}
