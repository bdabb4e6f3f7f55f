import type { DocumentRef } from '../repository/documents.js';
import { hashJson } from '../repository/hash.js';
import type { Problem } from '../repository/problem.js';
import type { Progress } from '../repository/progress.js';
import type { Format } from './formats.js';
import type { Output } from './output.js';
import type { Site } from './site.js';
import type { Survey, Unit } from './state.js';
import type { Summary } from './summary.js';
import type { Outcome } from './tasks.js';
import type { Workforce } from './workforce.js';

/** A document that loads. */
export type Sound = Survey & { ref: DocumentRef; summary: Summary };

/** What the steps of one build share. */
export interface Run {
  site: Site;
  output: Output;
  workforce: Workforce;
  jobs: number;
  /** Why outputs could not be made, by the document's name or the file's path. */
  failures: Map<string, Problem[]>;
  progress?: Progress;
}

/** An output that a build wants: its id in the state, and its record without the files. */
export interface Wanted {
  id: string;
  unit: Omit<Unit, 'files'>;
}

/** One format of one document. `extra` is all else that it depends on. */
export function wantedFor({ output }: Run, { ref, source, entities }: Sound, format: Format, extra: unknown): Wanted {
  const key = hashJson([output.state.setup, ref.path, source, entities, extra]);
  return { id: `${format} ${ref.name}`, unit: { formats: [format], document: ref.name, key } };
}

/** Records an outcome. After a failure the last good files stay. */
export function settle({ output, failures }: Run, { id, unit }: Wanted, { files, problems }: Outcome): void {
  if (files) output.record(id, { ...unit, files, problems: problems.length > 0 ? problems : undefined });
  else failures.set(unit.document ?? id, [...(failures.get(unit.document ?? id) ?? []), ...problems]);
}

/** Makes and records a unit in this thread. */
export async function make(
  run: Run,
  wanted: Wanted,
  blamed: string,
  produce: () => Promise<{ files: ReadonlyMap<string, string | Uint8Array>; problems?: Problem[] }>,
): Promise<void> {
  try {
    const { files, problems = [] } = await produce();
    settle(run, wanted, { files: run.output.writer.write(files), problems });
  } catch (error) {
    settle(run, wanted, { problems: (await import('./tasks.js')).failureOf(blamed, error) });
  }
}
