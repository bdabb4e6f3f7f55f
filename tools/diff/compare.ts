import { labelOf, type XepDocument } from '../document/document.js';
import { latestRevision } from '../document/header.js';
import { exactText } from '../document/reading/layout.js';
import { linePieces } from './pieces.js';
import { changedRequirements, type RequirementChange } from './requirements.js';
import { compareSections, type SectionChange } from './sections.js';
import { readVersion, type ReadVersion } from './version.js';

export interface DocumentDiff {
  /** The document's published name. */
  name: string;
  label: string;
  title: string;
  /** The two versions. */
  from: string;
  to: string;
  requirements: RequirementChange[];
  /** Empty only if the two readings are equal. */
  sections: SectionChange[];
}

/** What the outlines cannot show, such as a header that has moved, is shown as a change to the XML. */
function compareAsXml(before: ReadVersion, after: ReadVersion): SectionChange[] {
  const linesOf = ({ reading }: ReadVersion): string => exactText([reading]).replace(/<(?!\/)/g, '\n<');
  const older = linesOf(before);
  const newer = linesOf(after);
  if (older === newer) return [];
  return [
    {
      change: 'changed',
      heading: 'Markup',
      blocks: [{ change: 'changed', kind: 'code', pieces: linePieces(older, newer) }],
    },
  ];
}

/** Compares two readings: by section, word by word, and examples line by line. */
export function compareReadings(before: ReadVersion, after: ReadVersion): DocumentDiff {
  const { ref, header } = after.document;
  const sections = compareSections(before.outline(), after.outline());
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

export const compareDocuments = (before: XepDocument, after: XepDocument): DocumentDiff =>
  compareReadings(readVersion(before), readVersion(after));
