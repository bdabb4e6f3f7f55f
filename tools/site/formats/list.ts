import { UsageError } from '../../common/problem.js';
import { listed, suggest } from '../../common/words.js';
import { epub } from './epub.js';
import { examples } from './examples.js';
import type { FormatSpec } from './format.js';
import { html } from './html.js';
import { index } from './index.js';
import { md } from './md.js';
import { pdf } from './pdf.js';
import { refs } from './refs.js';
import { search } from './search.js';
import { tex } from './tex.js';
import { workbench } from './workbench.js';
import { xeplist } from './xeplist.js';
import { xml } from './xml.js';

const ALL = [html, xml, refs, examples, index, search, pdf, tex, xeplist, md, epub, workbench];

export type Format = (typeof ALL)[number]['name'];
export const FORMAT_SPECS: readonly FormatSpec<Format>[] = ALL;
export const FORMATS: readonly Format[] = ALL.map(({ name }) => name);

export const specOf = (name: Format): FormatSpec<Format> => FORMAT_SPECS[FORMATS.indexOf(name)] as FormatSpec<Format>;

/** Some formats, each once and in a fixed order. */
export function checkFormats(names: readonly string[]): Format[] {
  const unknown = names.length === 0 ? '' : names.find((name) => !(FORMATS as readonly string[]).includes(name));
  if (unknown === undefined) return FORMATS.filter((format) => names.includes(format));
  throw new UsageError(
    `there is no format "${unknown}"`,
    suggest(unknown, FORMATS, `The formats are ${listed(FORMATS, 'and')}.`),
  );
}
