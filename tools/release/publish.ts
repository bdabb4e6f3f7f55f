import type { Repository } from '../repository/repository.js';
import type { BuildOptions, BuildResult } from '../site/build-options.js';
import { buildSite } from '../site/build.js';

export async function build(repository: Repository, options: BuildOptions = {}): Promise<BuildResult> {
  return buildSite(repository, options, []);
}
