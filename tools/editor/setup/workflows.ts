import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { UsageError } from '../../common/problem.js';
import { toPosix } from '../../repository/disk/files.js';
import { PACKAGE_ROOT } from '../../repository/disk/templates.js';
import type { Repository } from '../../repository/repository.js';
import { fillTemplate, type Templates } from '../../repository/templates.js';

/** Where the XSF keeps its attic. */
const USUAL_ATTIC = '../xep-attic/content';

function thisPackage(): string {
  const { name, version } = JSON.parse(readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8')) as Record<
    string,
    string
  >;
  return `${name}@${version}`;
}

/** The GitHub Actions workflows by path, and what their owner must know. A fork's run has no variables, so the files name the toolchain. */
export function workflows(
  { config }: Repository,
  templates: Templates,
  toolchain = thisPackage(),
): { files: [string, string][]; notes: string[] } {
  if (/\s|\$\{\{/.test(toolchain))
    throw new UsageError(
      `npm cannot install "${toolchain}"`,
      "Give a tarball's URL, a git URL with a commit, or NAME@VERSION.",
    );
  const attic = posix.normalize(toPosix(config.attic ?? USUAL_ATTIC));
  const atticRepository = /^\.\.\/([^/.][^/]*)/.exec(attic)?.[1] ?? '';
  const values = { toolchain, atticRepository, attic: atticRepository && attic };
  const quoted = Object.fromEntries(
    Object.entries(values).map(([name, value]) => [name, `'${value.replaceAll("'", "''")}'`]),
  );
  return {
    files: templates
      .list('init/workflows')
      .map((name) => [name.replace('init/', '.github/'), fillTemplate(templates.text(name), quoted)]),
    notes: [
      `The workflows install ${toolchain}. Make sure that this is your copy of xep; --toolchain names another.`,
      ...(atticRepository
        ? [`release.yml keeps the attic in your repository ${atticRepository}. Its head says what that needs.`]
        : []),
    ],
  };
}
