import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Problem } from '../../../common/problem.js';
import type { Stamp } from '../../../document/cache/stamp.js';
import { ifPresent, listFolder, pathWithin } from '../../../repository/disk/files.js';
import { hash } from '../../../repository/disk/hash.js';
import type { Format } from '../../formats/list.js';
import { JOURNAL, WORK_FOLDER, type WrittenFile } from './writer.js';

/** What loading a document gave. `source` is empty if it does not load. */
export interface Survey extends Stamp {
  problems: Problem[];
  path: string;
  /** Its `Summary` as JSON, which a build with nothing to do never parses. For a document that no longer loads, the last good one. */
  summary?: string;
  /** A hash of the summary without its sketch, which changes with almost every edit. Missing if it does not load. */
  summaryKey?: string;
}

/** Files that are made together, from inputs that hash to `key`. */
export interface Unit {
  formats: Format[];
  /** The published name of its document. Missing for a file of the whole site. */
  document?: string;
  /** It is made from the documents' parts. */
  isGathered?: boolean;
  key: string;
  files: WrittenFile[];
  problems?: Problem[];
}

/** The build cache. It holds no time and no absolute path, so equal builds leave equal states. */
export interface State {
  version: 2;
  /** A hash of the toolchain, the templates and the settings. */
  setup: string;
  /** A hash of all that the last build read. */
  inputs: string;
  /** A hash of those, and of what the last build was asked for. */
  request?: string;
  /** For each format that was ever built whole and without failure, the inputs of that build. */
  complete: Partial<Record<Format, string>>;
  failed: string[];
  /** What was wrong with the attic, the registries or the DOAP files. A build with nothing to do says it again. */
  siteProblems?: Problem[];
  surveys: Record<string, Survey>;
  units: Record<string, Unit>;
}

export const stateFiles = (out: string): string[] =>
  listFolder(join(out, WORK_FOLDER))
    .filter((name) => /^state.*\.json$/.test(name))
    .map((name) => join(out, WORK_FOLDER, name));

/** The cache as the released commits wrote it. */
interface FirstState extends Omit<State, 'version' | 'units'> {
  version: 1;
  units: Record<string, Omit<Unit, 'files'> & { files: Record<string, [size: number, hash: string]> }>;
}

function upgrade(state: FirstState): State {
  const units: State['units'] = {};
  for (const [id, unit] of Object.entries(state.units)) {
    const files = Object.entries(unit.files).map(([path, [size, hash]]) => ({ path, size, hash }));
    units[id] = { ...unit, files };
  }
  return { ...state, version: 2, units };
}

/** A cache that cannot be read is no cache: everything is built again. */
function parseState(file: string): State | undefined {
  try {
    const state = JSON.parse(readFileSync(file, 'utf8')) as State | FirstState;
    if (!state.complete || !state.surveys || !state.units) return undefined;
    if (state.version === 1) return upgrade(state);
    return state.version === 2 ? state : undefined;
  } catch {
    return undefined;
  }
}

/** The paths that an unfinished build has written; nothing if the last build finished. */
export function readJournal(out: string): string[] | undefined {
  const lines = ifPresent(() => readFileSync(join(out, JOURNAL), 'utf8'))?.match(/^"(?:[^"\\\n]|\\.)*"$/gm);
  return lines === undefined ? undefined : (lines ?? []).map((line) => JSON.parse(line) as string);
}

/**
 * The state of an output folder, merged from every shard that has built into it. A unit whose files are gone or
 * altered loses its key. As in git, a file is hashed only if it is newer than the record of it.
 */
export function readState(out: string): State {
  let merged: State = { version: 2, setup: '', inputs: '', complete: {}, failed: [], surveys: {}, units: {} };
  const suspect = new Set(readJournal(out));
  const files = stateFiles(out);
  for (const file of files) {
    const state = parseState(file);
    const recorded = files.length > 1 ? 0 : statSync(file).mtimeMs; // copying shards together mixes up the times
    const isIntact = ({ path, size, hash: digest }: WrittenFile): boolean => {
      const status = statSync(`${out}/${path}`, { throwIfNoEntry: false });
      if (status?.size !== size) return false;
      return (status.mtimeMs < recorded && !suspect.has(path)) || hash(readFileSync(join(out, path))) === digest;
    };
    if (!state) continue;
    for (const id in state.units) {
      const unit = state.units[id] as Unit;
      if (unit.files.some(({ path }) => path.includes('..') && pathWithin(out, join(out, path)) === undefined))
        continue;
      if (!unit.files.every(isIntact)) unit.key = '';
      if (unit.key || !merged.units[id]) merged.units[id] = unit;
    }
    merged = { ...state, units: merged.units };
  }
  return merged;
}
