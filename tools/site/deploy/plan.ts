import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { XepError } from '../../common/problem.js';
import { listed } from '../../common/words.js';
import { readJournal, readState, stateFiles } from '../engine/state.js';
import { isPublished } from '../engine/writer.js';

/** Some files by path, each with a hash of its content. */
export type Listing = ReadonlyMap<string, string>;

/** What a deployment does to a target, by path. */
export interface DeployResult {
  added: string[];
  changed: string[];
  removed: string[];
  /** The attic's files, and those that someone else put there. */
  kept: string[];
}

export interface AtticRules {
  /** The published paths of the files that a repair has set aside. */
  withdrawn: ReadonlySet<string>;
  /** The target holds the attic itself, not a copy. */
  isInTarget: boolean;
}

/** The files of a build, by path. It refuses a build that failed, was cut short, or is not whole. */
export function finishedBuild(out: string): Map<string, { file: string; hash: string }> {
  const again = 'Run `xep build` for the whole site, and deploy when it succeeds.';
  if (readJournal(out)) throw new XepError(`the build in ${out} did not finish`, again);
  if (stateFiles(out).length === 0)
    throw new XepError(`there is no build in ${out}`, `${again} --out names another folder.`);
  const { failed, complete, inputs, units } = readState(out);
  if (failed.length > 0)
    throw new XepError(`the build in ${out} failed for ${listed(failed.slice(0, 5), 'and')}`, again);
  const formats = new Set([
    'html' as const,
    ...Object.values(units).flatMap((unit) => (unit.formats.length === 1 ? unit.formats : [])),
  ]);
  const partial = [...formats].filter((format) => complete[format] !== inputs);
  if (partial.length > 0)
    throw new XepError(
      `the build in ${out} is partial or out of date in ${listed(partial, 'and')}`,
      `Run \`xep build --formats ${[...formats].join(',')}\`, or build into an empty folder.`,
    );
  const damaged = Object.values(units).find(({ key }) => !key);
  if (damaged)
    throw new XepError(`${damaged.files[0]?.path} is missing from the build in ${out}, or was altered`, again);
  const build = new Map(
    Object.values(units).flatMap(({ files }) =>
      files
        .filter(({ path }) => isPublished(path))
        .map(({ path, hash }) => [path, { file: join(out, path), hash }] as const),
    ),
  );
  const lacking = missingAsset(build);
  if (lacking) throw new XepError(`the build in ${out} lacks ${lacking.asset}, which ${lacking.page} needs`, again);
  return build;
}

/** A stylesheet or a script that a page of ours loads, and that is not in the build. The attic's pages are others' work. */
function missingAsset(build: Map<string, { file: string }>): { page: string; asset: string } | undefined {
  for (const [page, { file }] of build) {
    if (!page.endsWith('.html') || page.startsWith('attic/')) continue;
    const loads = readFileSync(file, 'latin1').matchAll(
      /<(?:link rel="stylesheet" href|script src)="((?:\.\.\/)*assets\/[^"?#]+)"/g,
    );
    const asset = Array.from(loads, ([, href = '']) => posix.join(posix.dirname(page), href)).find(
      (path) => !build.has(path),
    );
    if (asset) return { page, asset };
  }
  return undefined;
}

/**
 * Decides each file's fate. `present` is all that the target holds, and `own` what earlier deployments put there.
 * Under `attic/`, another's file is never changed, and our own is dropped only if it is among the `withdrawn`.
 */
export function planDeployment(
  present: Listing,
  own: ReadonlySet<string>,
  next: Listing,
  attic: AtticRules,
): DeployResult {
  const result: DeployResult = {
    added: [...next.keys()].filter((path) => !present.has(path)).sort(),
    changed: [],
    removed: [],
    kept: [],
  };
  for (const [path, hash] of present) {
    const isKept = path.startsWith('attic/')
      ? attic.isInTarget || !own.has(path) || !(next.has(path) || attic.withdrawn.has(path))
      : !next.has(path) && !own.has(path);
    if (isKept) result.kept.push(path);
    else if (!next.has(path)) result.removed.push(path);
    else if (next.get(path) !== hash) result.changed.push(path);
  }
  return result;
}

/** The paths that are ours once a deployment is done. */
export function ownedAfter({ kept }: DeployResult, own: ReadonlySet<string>, next: Iterable<string>): string[] {
  const left = new Set(kept);
  return [...[...next].filter((path) => !left.has(path)), ...kept.filter((path) => own.has(path))].sort();
}

export const changesNothing = ({ added, changed, removed }: DeployResult): boolean =>
  added.length + changed.length + removed.length === 0;

export const nothingToRollBack = (target: string): XepError =>
  new XepError(`${target} has no earlier deployment`, 'A rollback needs two deployments.');
