import { diskFiles, ifPresent } from '../../repository/files.js';

import { resolve } from 'node:path';
import { contentModels } from '../../document/errors/content-models.js';
import { readingProblems } from '../../document/document.js';
import { EntityResolver } from '../../document/entities/entity-resolver.js';
import { loadXml } from '../../document/xml/load-xml.js';
import { Source } from '../../document/xml/source.js';
import { child, childElements, lineOf, type Element } from '../../document/xml/tree.js';
import type { Problem } from '../../repository/problem.js';
import { openFolder, type Repository } from '../../repository/repository.js';
import { allEntries, entriesIn, type Entry } from './entries.js';

export interface Registry {
  /** The file's name without `.xml`. */
  name: string;
  title: string;
  source: Source;
  bytes: Buffer;
  root: Element;
  meta?: Element;
  entries: Entry[];
  /** The content model of each element, from the registry's own DOCTYPE and reg.dtd. */
  models: Map<string, string>;
}

/** The folder of registries that a XEP repository's settings name. */
export async function registriesFolder({ root, config }: Repository): Promise<Repository> {
  return { ...(await openFolder(resolve(root, config.registrar ?? '.'))), xepFolder: '' };
}

/** Loads one registry. An XML file that is no registry gives neither a registry nor a problem. */
export function loadRegistry(repository: Repository, name: string): { registry?: Registry; problems: Problem[] } {
  const path = `${name}.xml`;
  try {
    const bytes = repository.files.read(path) ?? Buffer.alloc(0);
    const source = Source.decode(path, bytes);
    const { root, problems, files } = loadXml(source, new EntityResolver(repository), {
      folder: '',
      vocabulary: 'reg',
      validate: true,
    });
    if (root?.name !== 'registry') return { problems: root ? [] : problems };
    const meta = child(root, 'meta');
    const entries = entriesIn(childElements(root).filter((each) => each !== meta));
    return {
      registry: {
        name,
        title: lineOf(child(meta, 'title')) || name,
        source,
        bytes,
        root,
        meta,
        entries,
        models: contentModels(source, root, files),
      },
      problems,
    };
  } catch (error) {
    return { problems: readingProblems(path, error) };
  }
}

/** Every registry of a folder, and the names of those that do not load. */
export function loadRegistries(repository: Repository): {
  registries: Registry[];
  failed: string[];
  problems: Problem[];
} {
  const names = repository.files.list('').flatMap((file) => /^([^.].*)\.xml$/.exec(file)?.[1] ?? []);
  const loaded = names.map((name) => ({ name, ...loadRegistry(repository, name) }));
  return {
    registries: loaded.flatMap(({ registry }) => registry ?? []),
    failed: loaded.filter(({ registry, problems }) => !registry && problems.length > 0).map(({ name }) => name),
    problems: loaded.flatMap(({ problems }) => problems),
  };
}

/** The key of every entry in the registries that a XEP repository's settings name. */
export function registeredNames({ root, config }: Repository): string[] {
  const files =
    config.registrar === undefined ? undefined : ifPresent(() => diskFiles(resolve(root, config.registrar ?? '')));
  const { registries } = files ? loadRegistries({ root, config, files, xepFolder: '' }) : { registries: [] };
  return registries.flatMap(({ entries }) => allEntries(entries).map(({ key }) => key));
}
