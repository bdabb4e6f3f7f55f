import { existsSync, realpathSync } from 'node:fs';
import { join, posix, resolve } from 'node:path';
import { atticFolder, REPLACED_FOLDER } from '../../attic/attic.js';
import { UsageError } from '../../common/problem.js';
import { ifPresent, listTree, pathWithin } from '../../repository/disk/files.js';
import type { Repository } from '../../repository/repository.js';
import { withLock } from '../../repository/writing/lock.js';
import { outputFolder } from '../engine/selection.js';
import { BranchTarget } from './branch.js';
import { FolderTarget } from './folder.js';
import { finishedBuild, type DeployResult } from './plan.js';

export interface DeployOptions {
  /** The build. `build` in the repository by default. */
  out?: string;
  /** Go back to the deployment before. */
  rollback?: boolean;
  /** For a branch, the remote to push it to. */
  push?: string;
  dryRun?: boolean;
}

/** Publishes a finished build to a folder, or to `git:BRANCH`. The attic's files, and other people's, are never dropped. */
export async function deploy(
  repository: Repository,
  target: string,
  options: DeployOptions = {},
): Promise<DeployResult> {
  const { rollback, push, dryRun } = options;
  const out = outputFolder(repository, options.out);
  const branch = /^git:(.*)$/s.exec(target)?.[1];
  const folder = atticFolder(repository);
  const replaced = folder === undefined ? [] : listTree(join(folder, REPLACED_FOLDER));
  const real = (path: string): string => ifPresent(() => realpathSync(path)) ?? resolve(path);
  const attic = {
    withdrawn: new Set(replaced.map((path) => `attic/${posix.basename(path)}`)),
    isInTarget: folder !== undefined && branch === undefined && pathWithin(real(target), real(folder)) !== undefined,
  };
  const destination =
    branch === undefined ? new FolderTarget(target, attic) : new BranchTarget(repository.root, branch, attic, push);
  if (destination instanceof FolderTarget) {
    if (push !== undefined) throw new UsageError('--push is for a branch', 'Write the target as git:BRANCH.');
    if (
      [out, repository.root].some((folder) => pathWithin(destination.path, folder) !== undefined) ||
      pathWithin(out, destination.path) !== undefined
    ) {
      throw new UsageError(`${target} overlaps the repository or its build`, 'Deploy to a folder of its own.');
    }
  }
  const publish = (): DeployResult | Promise<DeployResult> => {
    const build = rollback ? undefined : finishedBuild(out);
    return destination instanceof FolderTarget && !dryRun
      ? withLock(destination.store, () => destination.deploy(build))
      : destination.deploy(build, dryRun);
  };
  return rollback || dryRun || !existsSync(out) ? publish() : withLock(out, publish);
}
