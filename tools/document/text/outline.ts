import type { XepDocument } from '../document.js';
import { approverOf } from '../header.js';
import { childElements, isSection, isVerbatim, textOf, type Element, type Node } from '../xml/tree.js';
import { statusLabel } from '../vocabulary.js';
import { hash } from '../../repository/hash.js';
import { squash } from '../../repository/words.js';
import { citationSpeller, isCitation, withoutCitationNotes, type Speller } from './citations.js';

/** A paragraph, list item, row or caption on one line; or an example, line for line. */
export interface Block {
  kind: 'text' | 'code';
  text: string;
}

export interface OutlineSection {
  anchor?: string;
  number: string;
  topic: string;
  blocks: Block[];
}

const BLOCKS = /^(p|li|dt|dd|tr|div|blockquote|cve|ul|ol|dl|di|table)$/;

/** An example without the indentation that all its lines share, and without trailing space. */
function codeOf(node: Element): string {
  const lines = textOf(node)
    .split('\n')
    .map((line) => line.trimEnd());
  const margin = lines.reduce((least, line) => (line ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return lines
    .map((line) => line.slice(margin))
    .join('\n')
    .replace(/^\n+|\n+$/g, '');
}

/** A note's text, with its citations spelt. */
function spelt(node: Node, spell: Speller): string {
  if (node.type !== 'element') return textOf(node);
  if (isCitation(node)) return spell(node);
  return withoutCitationNotes(node.children)
    .map((each) => spelt(each, spell))
    .join('');
}

/** A section's own content. Notes, link targets and images follow their paragraph, so that no change is lost. */
function blocksOf(section: Element, spell: Speller): Block[] {
  const blocks: Block[] = [];
  const asides = new Set<string>();
  let pending: string[] = [];
  let line = '';
  const addAside = (text: string): unknown => asides.has(text) || (asides.add(text) && pending.push(text));
  const flush = (): void => {
    for (const text of [squash(line).replace(/^\| /, ''), ...pending]) if (text) blocks.push({ kind: 'text', text });
    [line, pending] = ['', []];
  };
  const visit = (node: Node): void => {
    if (node.type !== 'element') return void (line += textOf(node));
    const {
      name,
      attributes: { caption, url, src, id },
    } = node;
    if (isSection(node) || name === 'header') return flush();
    if (isCitation(node)) return void (line += spell(node));
    if (name === 'note') {
      line = line.trimEnd();
      return void addAside(`Note: ${squash(spelt(node, spell))}`);
    }
    const isBlock = BLOCKS.test(name) || isVerbatim(node);
    if (isBlock) flush();
    if (caption) blocks.push({ kind: 'text', text: `${name === 'table' ? 'Table' : 'Example'}: ${squash(caption)}` });
    if (isVerbatim(node)) return void blocks.push({ kind: 'code', text: codeOf(node) });
    line += name === 'br' ? ' ' : name === 'td' || name === 'th' ? ' | ' : name === 'cve' ? `CVE-${id}: ` : '';
    if (src) addAside(`Image: ${hash(src.replace(/\s/g, '')).slice(0, 8)}`);
    if (url && url.trim() !== squash(textOf(node))) addAside(`Link: ${url.trim()}`);
    withoutCitationNotes(node.children).forEach(visit);
    if (isBlock) flush();
  };
  withoutCitationNotes(section.children).forEach(visit);
  flush();
  return blocks;
}

function sectionsOf(parent: Element, prefix: string, spell: Speller): OutlineSection[] {
  return childElements(parent)
    .filter(isSection)
    .flatMap((section, index) => {
      const number = `${prefix}${index + 1}`;
      const own = {
        anchor: section.attributes['anchor'] || undefined,
        number,
        topic: squash(section.attributes['topic'] ?? ''),
        blocks: blocksOf(section, spell),
      };
      return [own, ...sectionsOf(section, `${number}.`, spell)];
    });
}

/** What a document's sections say, whatever their wrapping, numbers and entities. */
export const bodyOutline = ({ root }: XepDocument, spell: Speller): OutlineSection[] => [
  { anchor: ' front', number: '', topic: 'Before the first section', blocks: blocksOf(root, spell) },
  ...sectionsOf(root, '', spell),
];

/** The same for the whole document, with its header first and its revisions last. */
export function outline(document: XepDocument, spell: Speller): OutlineSection[] {
  const { header } = document;
  const facts = {
    Title: header.title,
    Abstract: header.abstract,
    Status: statusLabel(header.status),
    'Last Call': header.lastcalls[0],
    Type: header.type,
    Approver: approverOf(header),
    Dependencies: header.dependencies.join(', '),
    Supersedes: header.supersedes.join(', '),
    'Superseded by': header.supersededBy.join(', '),
    'Short name': header.shortname,
    Tags: header.tags.join(', '),
    Schemas: header.schemas.map(({ url }) => url).join(', '),
    Expires: header.expires,
  };
  const authors = header.authors.map(
    ({ name, org, email, jid, uri }) => `Author: ${[name, org, email, jid, uri].filter(Boolean).join(', ')}`,
  );
  const revisions = header.revisions.map(({ version, date, initials, remark }) =>
    squash(`${version}, ${date} (${initials}): ${remark}`),
  );
  const section = (topic: string, lines: string[]): OutlineSection => ({
    anchor: ` ${topic}`,
    number: '',
    topic,
    blocks: lines.map((text) => ({ kind: 'text', text })),
  });
  return [
    section('Header', [
      ...Object.entries(facts).flatMap(([name, value]) => (value ? `${name}: ${value}` : [])),
      ...authors,
    ]),
    ...bodyOutline(document, spell),
    section('Revision history', revisions),
  ];
}

/** Whether two documents say the same. Their headers may differ, as a Last Call changes one with no new version. */
export function haveSameText(a: XepDocument, b: XepDocument): boolean {
  const spell = citationSpeller([a.root, b.root]);
  const said = (document: XepDocument): string =>
    JSON.stringify([document.header.title, document.header.abstract, bodyOutline(document, spell)]);
  return said(a) === said(b);
}
