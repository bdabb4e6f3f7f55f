import type { Problem } from '../common/problem.js';
import type { PageContext, Surroundings } from '../render/context.js';
import type { Renderer } from '../render/renderer.js';
import type { SourceFolders } from '../repository/disk/folder-content.js';
import { hash } from '../repository/disk/hash.js';
import type { DocumentRef } from '../repository/documents.js';
import type { Repository } from '../repository/repository.js';
import type { Templates } from '../repository/templates.js';
import type { Catalog } from './catalog.js';
import type { Content } from './pages/task-module.js';
import type { TaskKind } from './pages/tasks.js';
import type { Summary } from './summary.js';

/** A file that belongs to the site as a whole. */
export interface SiteFile {
  path: string;
  /** Changes whenever the content would, the toolchain and the templates aside. */
  key: string;
  produce(): Content | Promise<Content>;
  /** Another way to make it, which a build takes in place of `produce`. */
  task?: Task;
}

/**
 * A file that any thread can make. Files with the same `batch`
 * are made one after the other in one thread, so that they can share what they have read.
 */
export interface Task {
  kind: TaskKind;
  batch: string;
  input: unknown;
}

export const taskFile = (site: SiteInputs, path: string, key: string, task: Task): SiteFile => ({
  path,
  key,
  task,
  produce: () => site.runTask(task),
});

/** A file that costs no more to make than to check. */
export const readyFile = (path: string, content: string): SiteFile => ({
  path,
  key: hash(content),
  produce: () => content,
});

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
  runTask(task: Task): Promise<Content>;
  folders: SourceFolders;
  /** A hash of a document's text, for the key of a file that shows more of it than its summary. */
  digestOf(ref: DocumentRef): string;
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

/** All the optional parts together. */
export interface OptionalParts extends Required<Omit<OptionalPart, 'context'>> {
  /** All that a document's page shows of the site. */
  context: (summary: Summary) => PageContext;
}

/** What formats are given. */
export interface Site extends SiteInputs {
  /** They are read when they are first asked for. */
  optionalParts(): Promise<OptionalParts>;
}
