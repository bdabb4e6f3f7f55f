import type { Problem } from '../../common/problem.js';
import type { XepDocument } from '../../document/document.js';
import type { Renderer } from '../../render/renderer.js';
import type { Site, SiteFile } from '../site.js';
import type { Summary } from '../summary.js';

/** What a format gives for one document. */
export interface Made {
  files: [path: string, content: string | Uint8Array][];
  problems?: Problem[];
  /** This machine lacked something, so the next build makes the files again. */
  isProvisional?: boolean;
  /** What `gather` needs of the document. It is cached, and not published. */
  part?: string;
}

export interface Maker<Input> {
  make(document: XepDocument, input: Input, renderer: Renderer): Promise<Made>;
}

/**
 * A format's files for each document. They depend on its source, on the entities that it uses, and on its input.
 * `make` runs in any thread. A format that holds something costly has `open` in its place, and stays in the main one.
 */
export type PerDocument<Input> = {
  /** Only numbered XEPs have these files. */
  numbered?: boolean;
  /** All that a document's files show of the site, as plain data. Nothing more, or they would be made too often. */
  inputs?(site: Site): Promise<(summary: Summary) => Input>;
} & (Maker<Input> | { open(site: Site): Promise<Maker<Input> & { close(): Promise<void> }> });

/** One value of `--formats`. Its file is loaded by every build, so it imports the code that makes things only when that runs. */
export interface FormatSpec<Name extends string = string, Input = unknown> {
  name: Name;
  isDefault?: boolean;
  /** It describes the whole site, so it covers every document, and is left out when a few are named. */
  isSiteWide?: boolean;
  documents?: PerDocument<Input>;
  /** Its files that belong to no one document. Two formats may give the same file. */
  siteFiles?(site: Site): SiteFile[] | Promise<SiteFile[]>;
  /** Its files that are made from the documents' parts, which come by published name. */
  gather?(site: Site, parts: ReadonlyMap<string, string>): Promise<SiteFile[]>;
}
