// The kinds of editorial change that mend markup.

import { numberedWork } from '../../document/reading/citations.js';
import { exactText, readingOfRun } from '../../document/reading/layout.js';
import { tryParseXml } from '../../document/xml/parse-xml.js';
import { element, isElement, isSection, text, textOf, type Element, type Node } from '../../document/xml/tree.js';
import { ONE_TOKEN, type Kind } from './kind.js';
import { isBareLink, isSameToken, startTag, tokensOf } from './tokens.js';

/** A section that had no anchor gets one. It must take no other place's id, and change where no link leads. */
export const addedAnchor: Kind = (before, after, knowledge) => {
  const section = before.at()?.element;
  const anchor = after.at()?.element.attributes['anchor'];
  if (!section || !isSection(section) || 'anchor' in section.attributes || !anchor) return undefined;
  const isOnlyChange = after.text().replace(` anchor="${anchor}"`, '') === before.text();
  if (!isOnlyChange || knowledge.newAnchors().get(anchor) !== 1) return undefined;
  const oldId = knowledge.sectionIds().get(section);
  const movesLink = knowledge.urls().has(`#${anchor}`) || knowledge.urls().has(`#${oldId}`);
  const isFree = !knowledge.pageIds().has(anchor) && !anchor.startsWith('req-') && !movesLink;
  return anchor === oldId || isFree ? ONE_TOKEN : undefined;
};

/** A link leads to the same page by https. An address that is also a namespace, or that names a port, is another one then. */
export const secureLink: Kind = (before, after, knowledge) => {
  const token = before.at();
  const url = token?.kind === 'start' && token.element.name === 'link' && token.element.attributes['url'];
  if (!url || !/^http:\/\/[\w.-]+(\/|$)/.test(url)) return undefined;
  const secure = url.replace('http:', 'https:');
  const link = token.element;
  const children = isBareLink(link) ? [text(secure)] : link.children;
  if (after.text() !== startTag({ ...link, attributes: { ...link.attributes, url: secure }, children }))
    return undefined;
  const isNamespace = /jabber\.org\/(protocol|features|streams)|w3\.org\/\d{4}\//.test(url) || knowledge.isOwnName(url);
  return isNamespace && isBareLink(link) ? undefined : ONE_TOKEN;
};

/** `<cite>XEP-0030</cite>` becomes `&xep0030;`, as xep.ent had it before the change. */
export const citedByEntity: Kind = (before, after, { document }) => {
  const cite = before.at()?.element;
  if (!cite || before.text() !== '<cite>' || !/^[a-z]{3}[- \u00A0]?\d+$/i.test(textOf(cite).trim())) return undefined;
  const [series = '', digits = ''] = numberedWork(textOf(cite).trim())?.split(/[- ]/) ?? [];
  const name = series.toLowerCase() + digits.padStart(4, '0');
  const value = document.entityFiles.map((file) => file.byName.get(name)?.value).find(Boolean);
  const entity = value && tryParseXml(`<p>${value}</p>`);
  if (!entity) return undefined;
  const expected = tokensOf(element('p', {}, readingOfRun(entity.children))).slice(1, -1);
  const isThatEntity = expected.every((token, offset) => isSameToken(token, after.at(offset)));
  return isThatEntity ? { before: before.lengthOfElement(), after: expected.length } : undefined;
};

/** An example's XML without the white space between elements. Text stays as it is, with the white space beside it. */
function withoutIndentation(node: Element): Element {
  const isLayout = (each: Node): boolean => each.type === 'text' && /^[ \t\n]*$/.test(each.value);
  const hasText = node.children.some((each) => each.type === 'text' && !isLayout(each));
  const children =
    hasText || node.children.every(isLayout) ? node.children : node.children.filter((each) => !isLayout(each));
  return { ...node, children: children.map((each) => (isElement(each) ? withoutIndentation(each) : each)) };
}

/** In XHTML and in what is signed, the space between two elements counts. */
const SPACE_COUNTS = /xhtml|xml:space|xmldsig|c14n/i;

/** An example that is well-formed XML is indented anew. */
export const indentedExample: Kind = (before, after) => {
  const examples = [before.at(), after.at()].flatMap((token) =>
    token?.kind === 'code' && !token.element.children.some(isElement) ? textOf(token.element) : [],
  );
  const [older, newer] = examples;
  if (!older || !newer || older.replace(/[ \t\n]/g, '') !== newer.replace(/[ \t\n]/g, '') || SPACE_COUNTS.test(older))
    return undefined;
  const [olderXml, newerXml] = examples.map((example) => {
    const root = tryParseXml(`<example xmlns:stream='stream:'>${example.replace(/^<\?xml[^>]*>/, '')}</example>`);
    return root && exactText([withoutIndentation(root)]);
  });
  return olderXml && olderXml === newerXml ? ONE_TOKEN : undefined;
};
