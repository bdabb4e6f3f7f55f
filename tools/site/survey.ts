import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';

import { readDocument, type DocumentRef } from '../repository/documents.js';
import { listFolder, listTree } from '../repository/files.js';
import { hash } from '../repository/hash.js';
import type { Repository } from '../repository/repository.js';
import { PACKAGE_ROOT, type Templates } from '../repository/templates.js';
import type { Progress } from '../repository/progress.js';
import { stateFiles, type Survey } from './state.js';
import type { Workforce } from './workforce.js';

/** A hash of all that every output depends on: this toolchain's code, the templates and the settings that show. */
export function setupHash({ config: { baseUrl, publisher, list } }: Repository, templates: Templates): string {
  const code = join(PACKAGE_ROOT, 'dist');
  const layers = listFolder(code).filter((name) => !/^(cli|check|editor)$|\./.test(name));
  const modules = layers.flatMap((layer) =>
    listTree(join(code, layer))
      .filter((name) => name.endsWith('.js'))
      .map((name) => join(code, layer, name)),
  );
  return hash(
    JSON.stringify([baseUrl, publisher, list]),
    templates.fingerprint(),
    ...[join(PACKAGE_ROOT, 'package.json'), ...modules].map((file) => readFileSync(file)),
  );
}

/** A guess from the files' times, which only decides whether to start loading early. */
export function seemsChanged({ root }: Repository, refs: DocumentRef[], out: string): boolean {
  const timeOf = (file: string): number => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const built = Math.max(0, ...stateFiles(out).map(timeOf));
  return built === 0 || refs.some(({ path }) => timeOf(`${root}/${path}`) > built);
}

/** A file that cannot be read counts as changed, and the survey then says why. */
function orNothing(read: () => Buffer | undefined): Buffer | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

interface Request {
  repository: Repository;
  templates: Templates;
  refs: DocumentRef[];
  /** The last build's surveys. */
  known: Record<string, Survey>;
  /** Whether they still hold for a document that has not changed. */
  trusted: boolean;
  workforce: Workforce;
  progress?: Progress;
}

/** Finds out what every document says, loading only those whose bytes or entity files have changed. */
export async function surveyAll({
  repository,
  templates,
  refs,
  known,
  trusted,
  workforce,
  progress,
}: Request): Promise<{ surveys: Record<string, Survey>; sizes: Map<string, number> }> {
  const entityHashes = new Map<string, string>();
  const entityHash = (path: string): string => {
    const read = (): Buffer => repository.files.read(path) ?? templates.read(path.replace(/^.*\//, ''));
    const digest = entityHashes.get(path) ?? hash(orNothing(read) ?? '');
    entityHashes.set(path, digest);
    return digest;
  };

  const surveys: Record<string, Survey> = {};
  const sizes = new Map<string, number>();
  const changed = refs.filter((ref) => {
    const bytes = orNothing(() => readDocument(repository, ref));
    const last = known[ref.name];
    sizes.set(ref.name, bytes?.length ?? 0);
    const holds =
      trusted &&
      bytes &&
      last?.summary?.ref.path === ref.path &&
      last.source === hash(bytes) &&
      Object.entries(last.entities).every(([path, digest]) => entityHash(path) === digest);
    if (holds) surveys[ref.name] = last;
    return !holds;
  });

  let done = 0;
  await workforce.survey(changed, (ref, survey) => {
    surveys[ref.name] = { ...survey, summary: survey.summary ?? known[ref.name]?.summary };
    progress?.('Reading', ++done, changed.length);
  });

  return { surveys, sizes };
}
