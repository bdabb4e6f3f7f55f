import type { Problem } from '../common/problem.js';
import type { PageContext, Surroundings } from '../render/context.js';
import type { Renderer } from '../render/renderer.js';
import { readAcceptances } from '../repository/acceptances.js';
import { hash } from '../repository/disk/hash.js';
import type { Repository } from '../repository/repository.js';
import type { Templates } from '../repository/templates.js';
import type { Catalog } from './catalog.js';
import type { Summary } from './summary.js';

/** A file that belongs to the site as a whole. */
export interface SiteFile {
  path: string;
  /** Changes whenever the content would, the toolchain and the templates aside. */
  key: string;
  produce(): string | Uint8Array | Promise<string | Uint8Array>;
}

/** A file that costs no more to make than to check. */
export const readyFile = (path: string, content: string): SiteFile => ({
  path,
  key: hash(content),
  produce: () => content,
});

/** Runs the `make` that a module exports, with plain data and a job runner, in whichever thread is free. */
export type Delegate = (module: string, input: unknown) => Promise<string>;

/** What a site is made of, but for its optional parts. */
export interface SiteInputs {
  repository: Repository;
  templates: Templates;
  catalog: Catalog;
  surroundings: Surroundings;
  /** The documents that do not load now. The catalog has their last good summaries. */
  failed: ReadonlySet<string>;
  /** Where the site is written, if it is. */
  out?: string;
  /** Renders a page. It loads the renderer, which a build with nothing to do never needs. */
  html: Renderer['html'];
  delegate: Delegate;
}

/** A part of the site that the settings add: the attic, the registries, or who implements what. */
export interface OptionalPart {
  files: SiteFile[];
  /** The beginnings of paths that cannot be made now, and whose last good files stay. */
  kept?: string[];
  problems?: Problem[];
  /** What it adds to a document's page. */
  context?(summary: Summary): Partial<PageContext>;
}

/** What formats are given. */
export interface Site extends SiteInputs {
  optionalParts: Required<Omit<OptionalPart, 'context'>>;
  context: (summary: Summary) => PageContext;
}

export const hasOptionalParts = ({ config }: Repository): boolean =>
  (config.attic ?? config.registrar ?? config.implementations) !== undefined;

export async function surroundingsOf(
  repository: Repository,
  mode: Surroundings['mode'],
  formats: string[],
): Promise<Surroundings> {
  const { attic, registrar } = repository.config;
  const hasPages = formats.includes('html');
  const hasAttic = hasPages && attic !== undefined && !(await import('../attic/attic.js')).absenceOf(repository);
  return { mode, formats, registrar: hasPages && !!registrar, hasAttic };
}

export async function openSite(summaries: Summary[], given: Omit<SiteInputs, 'catalog'>): Promise<Site> {
  const { repository, surroundings } = given;
  const { Catalog } = await import('./catalog.js');
  const ground = { ...given, catalog: new Catalog(summaries, readAcceptances(repository)) };
  const optionalParts: OptionalPart[] = [];
  if (repository.config.attic !== undefined) optionalParts.push((await import('./pages/attic.js')).atticPart(ground));
  if (repository.config.registrar !== undefined)
    optionalParts.push(await (await import('./pages/registries/part.js')).registriesPart(ground));
  if (repository.config.implementations !== undefined) {
    const { byXep, problems } = (await import('../xmpp/implementations.js')).readImplementations(repository);
    optionalParts.push({
      files: [],
      problems,
      context: ({ ref }) => ({ implementations: byXep.get(ref.number ?? '') }),
    });
  }
  return {
    ...ground,
    optionalParts: {
      files: optionalParts.flatMap(({ files }) => files),
      kept: optionalParts.flatMap(({ kept = [] }) => kept),
      problems: optionalParts.flatMap(({ problems = [] }) => problems),
    },
    context: (summary) =>
      optionalParts.reduce<PageContext>(
        (context, part) => ({ ...context, ...part.context?.(summary) }),
        ground.catalog.context(summary, surroundings),
      ),
  };
}
