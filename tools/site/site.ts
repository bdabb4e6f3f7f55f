import type { Problem } from '../common/problem.js';
import type { PageContext, Surroundings } from '../render/context.js';
import type { Renderer } from '../render/renderer.js';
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

