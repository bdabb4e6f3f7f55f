import { isError } from '../../common/problem.js';
import type { Plan } from './plan.js';
import type { Build } from './request.js';
import type { Failures } from './run.js';

/** Writes the record of a build, and removes the files that the site no longer has. Returns how many those were. */
export function write(
  { folder, formats, isPart, shard }: Build,
  { names, work, isRestamped }: Plan,
  failures: Failures,
): number {
  if (!work) return isRestamped ? folder.finish() : 0;
  const { state } = folder;
  const { kept, problems } = work.site.optionalParts;
  folder.forget((unit, id) => {
    if (unit.document !== undefined) return !Object.hasOwn(state.surveys, unit.document);
    const wanted = work.siteFiles?.get(id);
    if (wanted) unit.formats = wanted.unit.formats;
    const isAsked = !!work.siteFiles && unit.formats.some((format) => formats.includes(format));
    return isAsked && !wanted && !kept.some((path) => id.startsWith(`file ${path}`));
  });
  const failed = [
    ...names.filter((name) => !state.surveys[name]?.source),
    ...failures.keys(),
    ...problems.filter(isError).map(({ file }) => file),
  ];
  state.siteProblems = problems;
  state.failed = [...new Set(failed)].sort();
  if (!isPart && !shard && failed.length === 0) for (const format of formats) state.complete[format] = state.inputs;
  return folder.finish();
}
