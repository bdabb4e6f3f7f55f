import { StampReader } from '../../document/cache/stamp.js';
import { hash } from '../../repository/disk/hash.js';
import { codeHash, USER_CACHE } from '../../repository/disk/user-cache.js';
import type { Survey } from './cache/state.js';
import type { Build } from './request.js';

/** The folders whose code makes outputs. */
const LAYERS = [
  'site',
  'workbench',
  'diff',
  'attic',
  'check',
  'pdf',
  'render',
  'markdown',
  'xmpp',
  'document',
  'repository',
  'common',
];

export interface Surveyed {
  /** A hash of what every output depends on: this toolchain's code, the templates and the settings that show. */
  setup: string;
  /** By published name. */
  surveys: Record<string, Survey>;
  sizes: Map<string, number>;
}

/** Finds out what every document says. It loads only those whose bytes have changed, or the entities that they use. */
export async function survey({
  repository,
  templates,
  all,
  folder,
  workers,
  force,
  progress,
}: Build): Promise<Surveyed> {
  // With nothing cached there is sure to be work, and threads take a while to start.
  if (force || !folder.state.setup) await workers.expect(all.length);
  const { baseUrl, publisher, list } = repository.config;
  const setup = hash(JSON.stringify([baseUrl, publisher, list]), templates.fingerprint(), codeHash(LAYERS));
  const known = folder.state.surveys;
  const isTrusted = folder.state.setup === setup && !force;
  const stamps = new StampReader(repository, USER_CACHE);
  const surveys: Record<string, Survey> = {};
  const sizes = new Map<string, number>();

  const stale = [];
  for (const ref of all) {
    const last = isTrusted && known[ref.name]?.path === ref.path ? known[ref.name] : undefined;
    const { size, changed } = stamps.compare(ref, last);
    sizes.set(ref.name, size);
    // A problem may name a line of an entity file, and that moves with any change above it.
    const renewed = changed === 'entities' && last?.problems.length === 0 && (await workers.local()).renew(last);
    if (last && (!changed || renewed)) surveys[ref.name] = { ...last, ...renewed };
    else stale.push(ref);
  }

  let done = 0;
  await workers.each('survey', stale, ({ name, path }, found) => {
    const last = known[name]?.path === path ? known[name].summary : undefined;
    surveys[name] = { ...found, summary: found.summary ?? last };
    progress?.('Reading', ++done, stale.length);
  });
  return { setup, surveys, sizes };
}
