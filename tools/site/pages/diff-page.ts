import { compareDocuments } from '../../diff/compare.js';
import { prepareDiff } from '../../diff/page.js';
import type { Surroundings } from '../../render/context.js';
import type { DocumentRef } from '../../repository/documents.js';
import type { JobRunner } from '../build/workers/job-runner.js';

export interface DiffOrder {
  from: DocumentRef;
  to: DocumentRef;
  /** The page's published name. */
  name: string;
  surroundings: Surroundings;
}

/** The page of changes between two versions. A site has thousands, so they are delegated. */
export function make({ from, to, name, surroundings }: DiffOrder, { loader, renderer }: JobRunner): Promise<string> {
  const diff = compareDocuments(loader.require(from), loader.require(to));
  return renderer.html('diff.xsl', prepareDiff(diff, name, surroundings, renderer.config));
}
