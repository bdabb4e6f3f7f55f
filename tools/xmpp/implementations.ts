import { join } from 'pathe';
import { compareText, fileProblem, XepError, type Problem } from '../common/problem.js';
import { readingProblems } from '../document/document.js';
import { parseXml } from '../document/xml/parse-xml.js';
import { Source } from '../document/xml/source.js';
import { childElements, descendants, lineOf, type Element } from '../document/xml/tree.js';
import { CONFIG_FILE } from '../repository/config.js';
import type { Repository } from '../repository/repository.js';

/** What a project says of its support for one XEP. */
export interface Implementation {
  name: string;
  /** Its home page, if that is an http or https address. */
  url?: string;
  /** Such as `client`, `server` or `library`. */
  kind: string;
  /** Such as `complete` or `partial`; empty if it does not say. */
  status: string;
  /** The version of the XEP; empty likewise. */
  version: string;
}

/** A project that says one of these has no implementation to count. */
const ABSENT = /^(planned|wontfix|removed)$/;
const LONGEST = 100;

// Projects choose their own prefixes, so names are compared without them.
const local = (name: string): string => name.slice(name.indexOf(':') + 1);
const named = (parent: Element | undefined, name: string): Element[] =>
  childElements(parent).filter((each) => local(each.name) === name);
const attribute = (node: Element | undefined, name: string): string | undefined =>
  Object.entries(node?.attributes ?? {}).find(([key]) => local(key) === name)?.[1];
const addressOf = (node: Element | undefined): string => (attribute(node, 'resource') ?? lineOf(node)).trim();

function field(parent: Element | undefined, name: string): string {
  const all = named(parent, name);
  return lineOf(all.find(({ attributes }) => /^(en|$)/.test(attributes['xml:lang'] ?? '')) ?? all[0]).slice(0, LONGEST);
}

function readProject(source: Source): [number: string, Implementation][] {
  const project = descendants(parseXml(source)).find(({ name }) => local(name) === 'Project');
  const name = field(project, 'name');
  if (!name)
    throw new XepError('this is no DOAP file: it has no <Project> with a <name>', 'Take it out of the folder.');
  const url = /^https?:\/\/\S+$/i.exec(addressOf(named(project, 'homepage')[0]))?.[0];
  const kinds = named(project, 'category').flatMap(
    (each) => /#category-(?!xmpp$|jabber$)([a-z-]{1,20})$/.exec(addressOf(each))?.[1] ?? [],
  );
  return named(project, 'implements').flatMap((claim) =>
    [claim, ...childElements(claim)].flatMap((support): [string, Implementation][] => {
      const number = /xep-(\d{4})(?:\.html)?(?:#.*)?$/i.exec(
        attribute(support, 'resource') ?? addressOf(named(support, 'xep')[0]),
      )?.[1];
      const status = field(support, 'status').toLowerCase();
      return number && !ABSENT.test(status)
        ? [[number, { name, url, kind: [...new Set(kinds)].join(', '), status, version: field(support, 'version') }]]
        : [];
    }),
  );
}

/** Who implements each XEP, by the DOAP files of the setting `implementations`. They are strangers' files: a bad one is only a warning. */
export function readImplementations(repository: Repository): {
  byXep: Map<string, Implementation[]>;
  problems: Problem[];
} {
  const byXep = new Map<string, Implementation[]>();
  const problems: Problem[] = [];
  const { implementations: given = '' } = repository.config;
  const files = repository.host.folder(repository, given);
  if (!files)
    problems.push(
      fileProblem(
        CONFIG_FILE,
        'implementations',
        new XepError(`the folder of implementations, ${given}, is not there`, 'Check it out, or correct the setting.'),
      ),
    );
  for (const name of (files?.list('') ?? []).filter((each) => /^[^.].*\.(doap|xml|rdf)$/i.test(each))) {
    const path = join(given, name);
    try {
      for (const [number, implementation] of readProject(Source.decode(path, files?.read(name) ?? new Uint8Array()))) {
        const others = byXep.get(number) ?? [];
        if (!others.some((each) => each.name === implementation.name)) byXep.set(number, [...others, implementation]);
      }
    } catch (error) {
      problems.push(...readingProblems(path, error));
    }
  }
  for (const all of byXep.values()) all.sort((a, b) => compareText(a.name.toLowerCase(), b.name.toLowerCase()));
  return { byXep, problems: problems.map((problem) => ({ ...problem, severity: 'warning', rule: 'implementations' })) };
}
