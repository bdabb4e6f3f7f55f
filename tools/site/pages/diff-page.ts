import { memoize } from '../../common/memo.js';
import { accountOfVersions } from '../../diff/account.js';
import { renderChanges } from '../../diff/page.js';
import { readVersion, type ReadVersion } from '../../diff/version.js';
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
  const read = (written: string): ReadVersion => {
    const ref = JSON.parse(written) as DocumentRef;
    return readVersion(ref.outside ? loader.requireArchived(ref) : loader.require(ref));
  };
  const recent = memoize(read, 2);
  let newest: { ref: string; version: ReadVersion } | undefined;
  const versionAt = (ref: string): ReadVersion => {
    newest ??= { ref, version: read(ref) };
    return ref === newest.ref ? newest.version : recent(ref);
  };
  return ({ from, to, name, surroundings }) => {
    const after = versionAt(JSON.stringify(to));
    const before = versionAt(JSON.stringify(from));
    return renderChanges(renderer, accountOfVersions({ before, after }), name, surroundings);
  };
};
