import type { PageContext, Surroundings } from '../render/context.js';
import type { Renderer } from '../render/renderer.js';
import type { Problem } from '../repository/problem.js';
import type { Repository } from '../repository/repository.js';
import type { Templates } from '../repository/templates.js';
import type { Catalog } from './catalog.js';
import type { Format } from './formats.js';
import type { Summary } from './summary.js';

/** A file that belongs to the site as a whole. */
export interface SiteFile {
  path: string;
  /** It is built when any of these is. */
  formats: Format[];
  /** Changes whenever the content would, the toolchain and the templates aside. */
  key: string;
  produce(): string | Uint8Array | Promise<string | Uint8Array>;
}

/** What the makers of site files are given. */
export interface Site {
  repository: Repository;
  templates: Templates;
  catalog: Catalog;
  surroundings: Surroundings;
  /** The documents that do not load now. The catalog has their last good summaries. */
  failed: ReadonlySet<string>;
  /** Renders a page. It loads the renderer, which a build with nothing to do never needs. */
  html: Renderer['html'];
}

export interface Addition {
  files: SiteFile[];
  /** Paths that cannot be made now, and whose last good files stay. */
  kept?: string[];
  problems?: Problem[];
  context(summary: Summary): Partial<PageContext>;
}

/** Lets the layers above add to a site: the attic and the registries. */
export type Extension = (site: Site) => Promise<Addition>;

/** A site with its extensions applied. */
export async function extend(
  site: Site,
  extensions: Extension[],
): Promise<Required<Omit<Addition, 'context'>> & { context(summary: Summary): PageContext }> {
  const parts = await Promise.all(extensions.map((extension) => extension(site)));
  return {
    files: parts.flatMap((part) => part.files),
    kept: parts.flatMap((part) => part.kept ?? []),
    problems: parts.flatMap((part) => part.problems ?? []),
    context: (summary) =>
      parts.reduce<PageContext>(
        (context, part) => ({ ...context, ...part.context(summary) }),
        site.catalog.context(summary, site.surroundings),
      ),
  };
}
