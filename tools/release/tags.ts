import { isSafeVersion } from '../attic/attic.js';
import { git } from '../repository/git/git.js';
import type { Change } from './changes.js';

/** Tags each new version of a XEP as `xep-NNNN-vVERSION`, and returns the new tags. A tag that exists stays where it is. */
export function tagVersions(root: string, commit: string, changes: Change[], dryRun = false): string[] {
  const existing = new Set(git(root, ['for-each-ref', '--format=%(refname:lstrip=2)', 'refs/tags']).split('\n'));
  const versions = changes.filter(
    ({ newVersion, after }) => newVersion && after.accepted && isSafeVersion(after.lastRevision.version),
  );
  const tags = versions
    .map(({ name, after }) => `${name}-v${after.lastRevision.version}`)
    .filter((tag) => !existing.has(tag));
  if (!dryRun && tags.length > 0)
    git(root, ['update-ref', '--stdin'], { input: tags.map((tag) => `create refs/tags/${tag} ${commit}\n`).join('') });
  return tags;
}
