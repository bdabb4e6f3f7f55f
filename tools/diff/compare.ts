import { labelOf, type XepDocument } from '../document/document.js';
import { latestRevision } from '../document/header.js';
import { exactText, readingOf } from '../document/reading/layout.js';
import { outlineOf, type OutlineSection } from '../document/reading/outline.js';
import type { Both } from './namesakes.js';
import { inPieces, type BlockChange, type BlockTexts } from './blocks.js';
import { changedRequirements, type RequirementChange } from './requirements.js';
import { compareSections, type SectionChange } from './sections.js';
import { readVersion, whereTheyDiffer, type ReadVersion } from './version.js';

export interface DocumentDiff<Changed = BlockChange> {
  /** The document's published name. */
  name: string;
  label: string;
  title: string;
  /** The two versions. */
  from: string;
  to: string;
  requirements: RequirementChange[];
  /** Empty only if the two readings are equal. */
  sections: SectionChange<Changed>[];
}

/** What the outlines cannot show, such as a header that has moved, is shown as a change to the XML. */
function compareAsXml(before: ReadVersion, after: ReadVersion): SectionChange<BlockTexts>[] {
  const linesOf = ({ document }: ReadVersion): string =>
    exactText([readingOf(document.root)]).replace(/<(?!\/)/g, '\n<');
  const older = linesOf(before);
  const newer = linesOf(after);
  if (older === newer) return [];
  return [
    {
      change: 'changed',
      heading: 'Markup',
      blocks: [{ change: 'changed', kind: 'code', before: older, after: newer }],
    },
  ];
}

/** Finds the sections, blocks and requirements that differ between two readings. */
export function compareReadings({ before, after }: Both<ReadVersion>): DocumentDiff<BlockTexts> {
  const { ref, header } = after.document;
  const outline = ({ root, references }: ReadVersion): OutlineSection[] => outlineOf(readingOf(root), references());
  const sections = compareSections(outline(before), outline(after));
  return {
    name: ref.name,
    label: labelOf(ref, header),
    title: header.title,
    from: latestRevision(before.document.header).version,
    to: latestRevision(header).version,
    requirements: changedRequirements(before, after, sections),
    sections: sections.length > 0 ? sections : compareAsXml(before, after),
  };
}

/** Marks what differs within each block: word by word, and in examples line by line. */
export const withPieces = (diff: DocumentDiff<BlockTexts>): DocumentDiff => ({
  ...diff,
  sections: diff.sections.map((section) => ({ ...section, blocks: section.blocks.map(inPieces) })),
});

export const compareDocuments = (before: XepDocument, after: XepDocument): DocumentDiff =>
  withPieces(compareReadings(whereTheyDiffer({ before: readVersion(before), after: readVersion(after) })));
