import { distinctProblems } from '../../common/problem.js';
import type { BuildResult } from './options.js';
import type { Plan } from './plan.js';
import type { Build } from './request.js';
import type { Failures } from './run.js';

/** What became of each document. The warnings of an output come from the cache, whether it was made now or not. */
export function report(
  { folder, formats }: Build,
  { names }: Plan,
  failures: Failures,
): Omit<BuildResult, 'out' | 'removed'> {
  const { surveys, units } = folder.state;
  const idsOf = (name: string): string[] => formats.map((format) => `${format} ${name}`);
  const hasFailed = (name: string): boolean => !surveys[name]?.source || failures.has(name);
  const wasBuilt = (name: string): boolean => idsOf(name).some((id) => folder.made.has(id));
  const found = [
    ...names.flatMap((name) => [
      ...(surveys[name]?.problems ?? []),
      ...(hasFailed(name) ? [] : idsOf(name).flatMap((id) => units[id]?.problems ?? [])),
    ]),
    ...[...failures.values()].flat(),
    ...(folder.state.siteProblems ?? []),
  ];
  return {
    built: names.filter((name) => !hasFailed(name) && wasBuilt(name)),
    unchanged: names.filter((name) => !hasFailed(name) && !wasBuilt(name)),
    failed: names.filter(hasFailed),
    problems: distinctProblems(found),
  };
}
