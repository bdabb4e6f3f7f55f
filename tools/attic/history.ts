import { posix } from 'node:path';
import { Loader, type XepDocument } from '../document/document.js';
import { latestRevision } from '../document/header.js';
import { readBlobs, treeFiles, type TreeEntry } from '../repository/git-files.js';
import { gitBytes } from '../repository/git.js';
import type { Problem } from '../repository/problem.js';
import type { Repository } from '../repository/repository.js';
import type { Progress } from '../repository/progress.js';

/** A XEP as one commit has it: the document, or why it did not load. */
export interface Sighting {
  number: string;
  version: string;
  document?: XepDocument;
  problem?: Problem;
}

/** XEPs were JEPs until 2006, and have stood in other folders. */
const DOCUMENT = /^(?!(?:.*\/)?(?:inbox|attic)\/)(?:.*\/)?[xj]ep-(\d{4})\.xml$/;
const ENTITIES = /\.(ent|dtd)$/;
/** How many blobs are fetched by one git process, and held at once. */
const BATCH = 200;

type Commit = Map<string, TreeEntry | undefined>;

/** What each commit on the main line did to the wanted files, oldest first. A merge counts as one change. */
function readLog(root: string, isWanted: (path: string) => boolean): Commit[] {
  const log = [
    'log',
    '--first-parent',
    '-m',
    '--root',
    '--reverse',
    '--raw',
    '-z',
    '--no-abbrev',
    '--no-renames',
    '--relative',
    '--no-show-signature',
    '--format=%x01',
    'HEAD',
    '--',
  ];

  const records = gitBytes(root, log).toString().split('\x01\0');
  return records
    .map((record): Commit => {
      const rows = [...record.matchAll(/:\d+ (\d+) \w+ (\w+) \w\0([^\0]+)\0/g)].filter(([, , , path = '']) =>
        isWanted(path),
      );
      return new Map(
        rows.map(([, mode, blob = '', path = '']) => [
          path,
          mode === '000000' ? undefined : { blob, link: mode === '120000' },
        ]),
      );
    })
    .filter((commit) => commit.size > 0);
}

/** The first version in a file, at a glance. Most commits keep the version, and need not be parsed. */
function glance(bytes: Buffer | undefined): string | undefined {
  const start = bytes?.toString('latin1', 0, 30_000).replace(/<!--[^]*?(?:-->|$)/g, '');
  return /^\s*([\w.+~-]+)\s*<\/version>/.exec(start?.slice(start.indexOf('<version>') + '<version>'.length) ?? '')?.[1];
}

/**
 * Goes through the main line from its first commit, and yields each XEP whenever a commit has it in a wanted version.
 * Each is loaded with its commit's own entity files. One that did not load is tried again when those change.
 */
export function* walkHistory(
  repository: Repository,
  numbers: ReadonlySet<string> | undefined,
  wants: (number: string, version: string) => boolean,
  progress?: Progress,
): Iterable<Sighting> {
  const { root, config } = repository;
  const numberOf = (path: string): string => DOCUMENT.exec(path)?.[1] ?? '';
  const commits = readLog(
    root,
    (path) => ENTITIES.test(path) || (!!numberOf(path) && (numbers?.has(numberOf(path)) ?? true)),
  );
  const tree = new Map<string, TreeEntry>();
  const broken = new Set<string>();
  let blobs = new Map<string, Buffer>();
  let fetchedUntil = 0;

  for (const [index, commit] of commits.entries()) {
    if (index === fetchedUntil) {
      const ids: string[] = [];
      while (fetchedUntil < commits.length && ids.length < BATCH) {
        for (const [path, entry] of commits[fetchedUntil++] ?? []) if (entry && numberOf(path)) ids.push(entry.blob);
      }
      blobs = readBlobs(root, ids);
    }
    for (const [path, entry] of commit) {
      if (entry) tree.set(path, entry);
      else if (tree.delete(path)) broken.delete(path);
    }
    const paths = [...commit.keys()];
    const files = treeFiles(root, tree, blobs);
    for (const path of new Set([...paths, ...(paths.some((each) => ENTITIES.test(each)) ? broken : [])])) {
      const number = tree.has(path) && numberOf(path);
      const glanced = glance(blobs.get(tree.get(path)?.blob ?? ''));
      broken.delete(path);
      if (!number || (glanced && !wants(number, glanced))) continue;
      const loader = new Loader({ root, config, files, xepFolder: posix.dirname(path).replace(/^\.$/, '') });
      const { document, problems } = loader.load(
        { path, name: `xep-${number}`, kind: 'xep', number },
        { validate: false },
      );
      const version = document ? latestRevision(document.header).version : (glanced ?? '');
      if (!document) broken.add(path);
      if (wants(number, version)) yield { number, version, document, problem: problems[0] };
    }
    progress?.('History', index + 1, commits.length);
  }
}
