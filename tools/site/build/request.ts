import { availableParallelism } from 'node:os';
import { openTemplates } from '../../repository/disk/templates.js';
import type { DocumentRef } from '../../repository/documents.js';
import type { Repository } from '../../repository/repository.js';
import type { Templates } from '../../repository/templates.js';
import { checkFormats, FORMAT_SPECS, type Format } from '../formats/list.js';
import type { OutputFolder } from './cache/output-folder.js';
import type { BuildOptions } from './options.js';
import { outputFolder, selectDocuments } from './selection.js';
import type { Workers } from './workers/pool.js';

const MAX_DEFAULT_JOBS = 8;

/** A build's options, checked and with their defaults. */
export interface Request extends Pick<BuildOptions, 'force' | 'standalone' | 'shard' | 'progress'> {
  repository: Repository;
  templates: Templates;
  out: string;
  formats: Format[];
  jobs: number;
  /** The site's documents, and those of them that are asked for. */
  all: DocumentRef[];
  chosen: DocumentRef[];
  isPart: boolean;
  /** Whether this build makes the site's own files. Of several shards, the first does. */
  ownsSite: boolean;
}

/** What the steps of one build share. */
export interface Build extends Request {
  folder: OutputFolder;
  workers: Workers;
}

export function readRequest(given: Repository, options: BuildOptions): Request {
  const { force, standalone, shard, progress, paper = given.config.paper } = options;
  const repository = { ...given, config: { ...given.config, paper } };
  const { all, chosen } = selectDocuments(repository, options);
  const isPart = chosen.length < all.length;
  // Someone who names a few documents does not want to wait for what describes them all.
  const usual = FORMAT_SPECS.filter(
    ({ isDefault, isSiteWide }) => isDefault && !(isSiteWide && (isPart || standalone)),
  );
  return {
    ...{ repository, force, standalone, shard, progress, all, chosen, isPart },
    ownsSite: !shard || shard.index === 1,
    templates: openTemplates(repository),
    formats: checkFormats(options.formats ?? usual.map(({ name }) => name)),
    out: outputFolder(repository, options.out, chosen),
    jobs: options.jobs ?? Math.min(availableParallelism(), MAX_DEFAULT_JOBS),
  };
}
