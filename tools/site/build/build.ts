import { isMarkdown } from '../../common/encoding.js';
import { readSourceFolders } from '../../repository/disk/folder-content.js';
import type { Repository } from '../../repository/repository.js';
import { withLock } from '../../repository/writing/lock.js';
import { OutputFolder } from './cache/output-folder.js';
import type { BuildOptions, BuildResult } from './options.js';
import { plan } from './plan.js';
import { report } from './report.js';
import { readRequest } from './request.js';
import { run } from './run.js';
import { survey } from './survey.js';
import { Workers } from './workers/pool.js';
import { write } from './write.js';

/** Publishes a repository as a static site. A document that fails is reported in the result, and the others are still built. */
export async function build(repository: Repository, options: BuildOptions = {}): Promise<BuildResult> {
  const request = readRequest(repository, options);
  const { out, force, shard } = request;
  const readsMarkdown = request.all.some(({ path }) => isMarkdown(path));
  const workers = new Workers(request.repository, out, request.jobs, readsMarkdown, options.onThreads);
  return withLock(out, async () => {
    const folder = new OutputFolder(out, { force, shardName: shard && `-${shard.index}-of-${shard.count}` });
    const current = { ...request, folder, workers };

    const [surveyed, folders] = await Promise.all([survey(current), readSourceFolders(request.repository)]);
    const planned = await plan(current, surveyed, folders);
    const done = await run(current, planned);
    const removed = write(current, planned, done);
    return { ...report(current, planned, done.failures), out, removed };
  }).finally(() => workers.close());
}
