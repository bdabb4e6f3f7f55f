import type { Repository } from '../repository/repository.js';
import type { BuildOptions, BuildResult } from '../site/build-options.js';
import { buildSite } from '../site/build.js';
import type { Preview, PreviewOptions } from '../site/preview/server.js';
import { outputFolder } from '../site/selection.js';
import type { Extension } from '../site/site.js';

/** What a repository's settings add to its site. site/ cannot know of these: they stand above it. */
async function extensionsOf({ config }: Repository, out?: string): Promise<Extension[]> {
  return [
    ...(config.attic === undefined ? [] : [(await import('../site/attic-site.js')).atticExtension(out)]),
    ...(config.registrar === undefined ? [] : [(await import('../registrar/site.js')).registrarExtension]),
  ];
}

/** Publishes a repository as a static site. A document that fails is reported in the result, and the others are still built. */
export async function build(repository: Repository, options: BuildOptions = {}): Promise<BuildResult> {
  return buildSite(repository, options, await extensionsOf(repository, outputFolder(repository, options.out)));
}

/** Serves a repository on loopback, and shows each save in the browser. */
export async function preview(repository: Repository, options: PreviewOptions = {}): Promise<Preview> {
  return (await import('../site/preview/server.js')).servePreview(repository, options, extensionsOf);
}
