import { isError } from '../../common/problem.js';
import type { Unit } from './cache/state.js';
import type { Plan } from './plan.js';
import type { Build } from './request.js';
import type { Done } from './run.js';
import { fileId } from './wanted-files.js';

/** Writes the record of a build, and removes the files that the site no longer has. Returns how many those were. */
export function write({ folder, formats, isPart, shard }: Build, { names, work }: Plan, done: Done): number {
  if (!work) return 0;
  const { state } = folder;
  const { own } = work;
  const isGone = (unit: Unit, id: string): boolean => {
    if (unit.document !== undefined) return !Object.hasOwn(state.surveys, unit.document);
    const wanted = unit.isGathered ? done.gathered : own?.files;
    if (!wanted || wanted.has(id) || own?.kept.some((path) => id.startsWith(fileId(path)))) return false;
    return unit.formats.some((format) => formats.includes(format));
  };
  for (const [id, wanted] of [...(own?.files ?? []), ...(done.gathered ?? [])]) {
    const unit = state.units[id];
    if (unit) unit.formats = wanted.unit.formats;
  }
  folder.forget(isGone);

  state.siteProblems = work.problems ?? state.siteProblems;
  const failed = [
    ...names.filter((name) => !state.surveys[name]?.source),
    ...done.failures.keys(),
    ...(state.siteProblems ?? []).filter(isError).map(({ file }) => file),
  ];
  state.failed = [...new Set(failed)].sort();
  if (!isPart && !shard && failed.length === 0) for (const format of formats) state.complete[format] = state.inputs;
  return folder.finish();
}
