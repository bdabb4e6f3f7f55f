import type { DocumentRef } from '../repository/documents.js';
import { UsageError } from '../repository/problem.js';
import { listed, suggest } from '../repository/words.js';

export const FORMATS = ['html', 'xml', 'refs', 'examples', 'index', 'search', 'pdf', 'tex'] as const;
export type Format = (typeof FORMATS)[number];

export const DEFAULT_FORMATS: readonly Format[] = FORMATS.filter((format) => format !== 'pdf' && format !== 'tex');

/** Formats that describe the whole site, not one document. */
export const isSiteWide = (format: Format): boolean => format === 'index' || format === 'search';

/** Whether a document is published in a format. Only numbered XEPs are cited, or have their examples filed by number. */
export const appliesTo = (format: Format, ref: DocumentRef): boolean =>
  !isSiteWide(format) && (ref.kind === 'xep' || (format !== 'refs' && format !== 'examples'));

/** Some formats, each once and in a fixed order. */
export function checkFormats(names: readonly string[]): Format[] {
  const unknown = names.length === 0 ? '' : names.find((name) => !(FORMATS as readonly string[]).includes(name));
  if (unknown === undefined) return FORMATS.filter((format) => names.includes(format));
  throw new UsageError(
    `there is no format "${unknown}"`,
    suggest(unknown, FORMATS, `The formats are ${listed(FORMATS, 'and')}.`),
  );
}
