import { memoize } from '../../common/memo.js';
import { renderChanges, showVersion, type ShownVersion } from '../../diff/page.js';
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

/**
 * The pages of changes between a XEP's versions. They come from the newest back, so each version is read once: it is
 * needed by two neighbouring pages, and only the newest by more.
 */
export const open: TaskModule<DiffOrder>['open'] = ({ loader, renderer }) => {
  const read = (written: string): ShownVersion => {
    const ref = JSON.parse(written) as DocumentRef;
    return showVersion(ref.outside ? loader.requireArchived(ref) : loader.require(ref));
  };
  const recent = memoize(read, 2);
  let newest: { ref: string; version: ShownVersion } | undefined;
  const versionAt = (ref: string): ShownVersion => {
    newest ??= { ref, version: read(ref) };
    return ref === newest.ref ? newest.version : recent(ref);
  };
  return ({ from, to, name, surroundings }) => {
    const after = versionAt(JSON.stringify(to));
    const before = versionAt(JSON.stringify(from));
    return renderChanges(renderer, { before, after }, name, surroundings);
  };
};
