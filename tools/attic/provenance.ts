/** Why a text was stored for a version. */
export type Basis = 'published' | 'page' | 'nearest' | 'tag' | 'last';

/** Where a stored text came from. */
export interface Provenance {
  basis: Basis;
  /** Missing for a text that was not committed. */
  commit?: string;
  path: string;
  /** The later commit whose entity files were used, as the text does not load with its own. */
  entities?: string;
}

/**
 * `archived`: by us, as the version was published. `recovered`: by us, afterwards. `unmarked`: by release 0.1.0,
 * which did not say which. `foreign`: by anyone else; such a file is never changed.
 */
export interface Maker {
  kind: 'archived' | 'recovered' | 'unmarked' | 'foreign';
  commit?: string;
}

const REASONS: Record<Basis, string> = {
  published: 'as it was published',
  page: 'which matches the published page',
  nearest: 'which is the nearest to the published page, but differs from it',
  tag: 'which is tagged as its release',
  last: 'the last that carried this version',
};

/** The sentence that a stored page shows. `makerOf` reads its first words. */
export function describeProvenance({ basis, commit, path, entities }: Provenance): string {
  const file = encodeURI(path).replace(/-(?=-)/g, '%2D'); // fit for a comment, whatever a stranger named it
  const origin = commit ? `${file} in commit ${commit}` : `the uncommitted ${file}`;
  const borrowed = entities ? ` Its entities are those of commit ${entities}.` : '';
  return `${basis === 'published' ? 'Archived' : 'Recovered'} by xep-toolchain from ${origin}, ${REASONS[basis]}.${borrowed}`;
}

/** A page or a source with a comment on its provenance after the doctype or declaration, whatever the templates do. */
export const withProvenance = (text: string, provenance: Provenance): string =>
  text.replace(/^<[^>]*>\n?/, (start) => `${start}<!-- ${describeProvenance(provenance)} -->\n`);

/** Tells from the start of a file who made it. The XSF's tools spell both openings otherwise. */
export function makerOf(head: string, whole: () => string): Maker {
  const opening = /^(?:<!doctype html>|<\?xml version="1\.0" encoding="UTF-8"\?>\r?\n)/.exec(head)?.[0];
  if (!opening) return { kind: 'foreign' };
  const rest = head.slice(opening.length);
  const [, verb, commit] = /^<!-- (Archived|Recovered) by xep-toolchain from (?:\S+ in commit (\w+))?/.exec(rest) ?? [];
  if (verb) return { kind: verb === 'Archived' ? 'archived' : 'recovered', commit };
  const isOurs = opening.startsWith('<?') ? /^<[xj]ep[ >]/.test(rest) : whole().includes('<a rel="latest-version"');
  return { kind: isOurs ? 'unmarked' : 'foreign' };
}
