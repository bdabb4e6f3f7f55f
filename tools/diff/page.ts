import type { Element as HtmlElement } from 'hast';
import { memoizeWeakly } from '../common/memo.js';
import type { DocumentContent } from '../document/document.js';
import { withChildren, element, type Element } from '../document/xml/tree.js';
import { chromeAttributes, urlPath, type Surroundings } from '../render/context.js';
import { attributeOf, eachElement } from '../render/plugins/hast.js';
import type { Renderer } from '../render/renderer.js';
import type { Config } from '../repository/config.js';
import type { Both } from './namesakes.js';
import { inPieces, type BlockChange, type BlockTexts } from './blocks.js';
import { compareReadings, withPieces, type DocumentDiff } from './compare.js';
import { captionNumbers, excerptsOf, mayBeUnseen, sectionContents } from './marked/excerpts.js';
import { mergeElements } from './marked/merge.js';
import type { Piece } from './pieces.js';
import type { SectionChange } from './sections.js';
import { readVersion, whereTheyDiffer, type ReadVersion } from './version.js';

/** One side of a page of changes. It can be used for several pages. */
export interface ShownVersion extends ReadVersion {
  numbers: ReadonlyMap<Element, number>;
}

export const showVersion = (document: DocumentContent): ShownVersion => ({
  ...readVersion(document),
  numbers: captionNumbers(document.root),
});

const pieceElement = ({ text, mark }: Piece): Element => element('piece', { mark }, [text]);

const blockElement = ({ kind, change, pieces }: BlockChange): Element =>
  element(kind, { change }, pieces.map(pieceElement));

export const requirementElements = ({ requirements }: DocumentDiff<unknown>): Element[] =>
  requirements.map(({ change, where, pieces }) =>
    element(change === 'reworded' ? change : 'requirement', { change, where }, pieces.map(pieceElement)),
  );

/** What changes.xsl shows of a diff's sections, as text. */
export const sectionElements = ({ sections }: DocumentDiff): Element[] =>
  sections.map(({ change, heading, blocks }) => element('section', { change, heading }, blocks.map(blockElement)));

/** A section's changes as the page shows them, followed as text by those that the page may not show. */
function withExcerpts({ change, heading, blocks }: SectionChange<BlockTexts>, excerpts: Element[]): Element {
  const asText = (excerpts.length > 0 ? blocks.filter(mayBeUnseen) : blocks).map(inPieces).map(blockElement);
  if (excerpts.length === 0) return element('section', { change, heading }, asText);
  return element('section', { change, heading }, [...excerpts, asText.length > 0 && element('unseen', {}, asText)]);
}

/** The input of diff.xsl, but for its sections. */
function frameOf(diff: DocumentDiff<unknown>, name: string, surroundings: Surroundings, config: Config): Element {
  const { label, title, from, to } = diff;
  const chrome = chromeAttributes(name, surroundings, config);
  const document = `${urlPath(diff.name)}.html`;
  return element('diff', { ...chrome, label, title, from, to, document }, requirementElements(diff));
}

/** The input of diff.xsl, with every change as text. `name` is the page's own published name. */
export function prepareDiff(diff: DocumentDiff, name: string, surroundings: Surroundings, config: Config): Element {
  const frame = frameOf(diff, name, surroundings, config);
  return withChildren(frame, [...frame.children, ...sectionElements(diff)]);
}

/** Makes one of the two halves of each excerpt. An example's label is no link there, as the page lacks the others. */
function mergeExcerpts(page: HtmlElement): void {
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
const showsExcerpts = memoizeWeakly(({ templates }: Renderer): boolean =>
  /changes\.xsl|xsl:import/.test(templates.text('diff.xsl')),
);

/** The page of changes between two versions, with the blocks that differ as the XEP's page shows them. */
export function renderChanges(
  renderer: Renderer,
  versions: Both<ShownVersion>,
  name: string,
  surroundings: Surroundings,
): Promise<string> {
  const { config } = renderer;
  const { before, after } = whereTheyDiffer(versions);
  const diff = compareReadings({ before, after });
  if (!showsExcerpts(renderer)) return renderDiff(renderer, prepareDiff(withPieces(diff), name, surroundings, config));

  const frame = frameOf(diff, name, surroundings, config);
  const { root = '', document = '' } = frame.attributes;
  const older = sectionContents(before, before.numbers, config);
  const newer = sectionContents(after, after.numbers, config);
  const sections = diff.sections.map((section) => {
    const { from = '', to = '' } = section;
    return withExcerpts(section, excerptsOf(older(from), newer(to), root + document));
  });
  return renderDiff(renderer, withChildren(frame, [...frame.children, ...sections]));
}
