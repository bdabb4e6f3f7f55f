import { memoize } from '../../common/memo.js';
import { renderChanges, showVersion } from '../../diff/page.js';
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
  const read = memoize((ref: string) => showVersion(loader.require(JSON.parse(ref) as DocumentRef)), 2);
  return ({ from, to, name, surroundings }) => {
    const after = read(JSON.stringify(to));
    const before = read(JSON.stringify(from));
    return renderChanges(renderer, { before, after }, name, surroundings);
  };
};
