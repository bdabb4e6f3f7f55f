// The kinds of editorial change that mend markup.

import { numberedWork } from '../../document/reading/citations.js';
import { readingOfRun } from '../../document/reading/layout.js';
import { withShortCitations } from '../../document/reading/references.js';
import { tryParseXml } from '../../document/xml/parse-xml.js';
import { element, text, textOf, type Element } from '../../document/xml/tree.js';
import { ONE_TOKEN, type Kind } from './kind.js';
import type { Knowledge } from './knowledge.js';
import { isBareLink, isSameToken, startTag, tokensOf } from './tokens.js';

/** Whether a section that had no anchor may get one. It must take no other place's id, and change where no link leads. */
export function isSafeAnchor(section: Element, anchor: string, knowledge: Knowledge): boolean {
  if (knowledge.newAnchors().get(anchor) !== 1) return false;
  const oldId = knowledge.sectionIds().get(section);
  const movesLink = knowledge.urls().has(`#${anchor}`) || knowledge.urls().has(`#${oldId}`);
  return anchor === oldId || (!knowledge.pageIds().has(anchor) && !anchor.startsWith('req-') && !movesLink);
}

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
export const citedByEntity: Kind = (before, after, { document, newReferences }) => {
  const cite = before.at()?.element;
  if (!cite || before.text() !== '<cite>' || !/^[a-z]{3}[- \u00A0]?\d+$/i.test(textOf(cite).trim())) return undefined;
  const [series = '', digits = ''] = numberedWork(textOf(cite).trim())?.split(/[- ]/) ?? [];
  const name = series.toLowerCase() + digits.padStart(4, '0');
  const value = document.entityFiles.map((file) => file.byName.get(name)?.value).find(Boolean);
  const entity = value && tryParseXml(`<p>${value}</p>`);
  if (!entity) return undefined;
  const reading = withShortCitations(readingOfRun(entity.children), newReferences);
  const expected = tokensOf(element('p', {}, reading)).slice(1, -1);
  const isThatEntity = expected.every((token, offset) => isSameToken(token, after.at(offset)));
  return isThatEntity ? { before: before.lengthOfElement(), after: expected.length } : undefined;
};
