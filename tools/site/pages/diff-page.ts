import { lazy, memoize } from '../../common/memo.js';
import { compareReadings } from '../../diff/compare.js';
import { sectionContents } from '../../diff/marked/excerpts.js';
import { prepareDiff, renderDiff, showsExcerpts } from '../../diff/page.js';
import { readVersion } from '../../diff/version.js';
import type { Surroundings } from '../../render/context.js';
import type { DocumentRef } from '../../repository/documents.js';
import type { TaskModule } from './task-module.js';

export interface DiffOrder {
  from: DocumentRef;
  to: DocumentRef;
  /** The page's published name. */
  name: string;
  surroundings: Surroundings;
}

/** The pages of changes between a XEP's versions. Each version is in two neighbouring pages, and is read once for both. */
export const open: TaskModule<DiffOrder>['open'] = ({ loader, renderer }) => {
  const read = memoize((ref: string) => {
    const document = loader.require(JSON.parse(ref) as DocumentRef);
    return { version: readVersion(document), contents: lazy(() => sectionContents(document, renderer.config)) };
  }, 2);
  return ({ from, to, name, surroundings }) => {
    const after = read(JSON.stringify(to));
    const before = read(JSON.stringify(from));
    const diff = compareReadings(before.version, after.version);
    const hasExcerpts = diff.sections.some((section) => section.from ?? section.to) && showsExcerpts(renderer);
    const contents = hasExcerpts ? { before: before.contents(), after: after.contents() } : undefined;
    return renderDiff(renderer, prepareDiff(diff, name, surroundings, renderer.config, contents));
  };
};
