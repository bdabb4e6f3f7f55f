import type { Element as HtmlElement } from 'hast';
import { element, type Element } from '../document/xml/tree.js';
import { chromeAttributes, urlPath, type Surroundings } from '../render/context.js';
import { attributeOf, eachElement } from '../render/plugins/hast.js';
import type { Renderer } from '../render/renderer.js';
import type { Config } from '../repository/config.js';
import type { BlockChange } from './blocks.js';
import type { DocumentDiff } from './compare.js';
import { excerptsOf, mayBeUnseen, type SectionContents } from './marked/excerpts.js';
import { mergeElements } from './marked/merge.js';
import type { Piece } from './pieces.js';
import type { SectionChange } from './sections.js';

/** The two versions as their pages show them. Without these, a diff is shown as text. */
export interface Contents {
  before: SectionContents;
  after: SectionContents;
}

const pieceElement = ({ text, mark }: Piece): Element => element('piece', { mark }, [text]);

const blockElement = ({ kind, change, pieces }: BlockChange): Element =>
  element(kind, { change }, pieces.map(pieceElement));

export const requirementElements = ({ requirements }: DocumentDiff): Element[] =>
  requirements.map(({ change, where, pieces }) =>
    element(change === 'reworded' ? change : 'requirement', { change, where }, pieces.map(pieceElement)),
  );

/** A section's changes as the page shows them, followed as text by those that the page may not show. */
function sectionElement(
  { change, heading, from, to, blocks }: SectionChange,
  page: string,
  contents?: Contents,
): Element {
  const excerpts = contents
    ? excerptsOf(contents.before.get(from ?? '') ?? [], contents.after.get(to ?? '') ?? [], page)
    : [];
  if (excerpts.length === 0) return element('section', { change, heading }, blocks.map(blockElement));
  const unseen = blocks.filter(mayBeUnseen).map(blockElement);
  return element('section', { change, heading }, [...excerpts, unseen.length > 0 && element('unseen', {}, unseen)]);
}

/** What changes.xsl shows of a diff. `page` is the address of the document. */
export const sectionElements = ({ sections }: DocumentDiff, page: string, contents?: Contents): Element[] =>
  sections.map((section) => sectionElement(section, page, contents));

/** The input of diff.xsl. `name` is the page's own published name. */
export function prepareDiff(
  diff: DocumentDiff,
  name: string,
  surroundings: Surroundings,
  config: Config,
  contents?: Contents,
): Element {
  const { label, title, from, to } = diff;
  const chrome = chromeAttributes(name, surroundings, config);
  const document = `${urlPath(diff.name)}.html`;
  return element('diff', { ...chrome, label, title, from, to, document }, [
    ...requirementElements(diff),
    ...sectionElements(diff, `${String(chrome['root'])}${document}`, contents),
  ]);
}

/** Makes one of the two halves of each excerpt. An example's label is no link there, as the page lacks the others. */
export function mergeExcerpts(page: HtmlElement): void {
  eachElement(page, (node) => {
    if (attributeOf(node, 'class') !== 'excerpt') return true;
    const [older, newer] = node.children as HtmlElement[];
    if (older && newer) node.children = [mergeElements(older, newer)];
    eachElement(node, (inner) => {
      delete inner.properties['id'];
      if (attributeOf(inner, 'href').startsWith('#')) delete inner.properties['href'];
    });
    return false;
  });
}

export async function renderDiff(renderer: Renderer, input: Element): Promise<string> {
  const page = await renderer.hast('diff.xsl', input);
  mergeExcerpts(page);
  return renderer.finish(page, input);
}

/** An override of diff.xsl that does not use changes.xsl knows nothing of excerpts, and is given every change as text. */
export const showsExcerpts = ({ templates }: Renderer): boolean =>
  /changes\.xsl|xsl:import/.test(templates.text('diff.xsl'));
