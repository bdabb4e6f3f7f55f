import { escapeAttribute, escapeXml } from '../../document/xml/serialize.js';
import { attributeOf, eachElement, markup, type Plugin } from './hast.js';

/**
 * Examples are fragments with gaps and open tags, so this colours what looks like markup and judges nothing.
 * It writes HTML directly: a node for each token would triple the size of the tree.
 */
const TOKEN = /(<!--[^]*?(?:-->|$))|(<[/?]?[A-Za-z_][\w.:-]*)((?:[^<>"']|"[^"<]*"|'[^'<]*'){0,2000})(>?)/g;
const ATTRIBUTE = /([\w.:-]{1,99})(\s*=\s*)("[^"]*"|'[^']*')/g;

const escape = (text: string): string => escapeXml(text, /[&<>]/g);

/** From a namespace to the start tag of its link. */
type Links = ReadonlyMap<string, string>;

export function highlightXml(text: string, links: Links = new Map()): string {
  const attribute = (_: string, name: string, sign: string, value: string): string => {
    const link = links.get(value.slice(1, -1));
    return `<span class="a">${name}</span>${sign}<span class="v">${link ? `${value[0]}${link}${value.slice(1, -1)}</a>${value[0]}` : value}</span>`;
  };
  let html = '';
  let done = 0;
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    const [, comment, opening = '', inside = '', closing] = match;
    const attributes = inside.length > 2 ? escape(inside).replace(ATTRIBUTE, attribute) : escape(inside);
    html += escape(text.slice(done, match.index));
    html += comment
      ? `<span class="c">${escape(comment)}</span>`
      : `<span class="t">&lt;${opening.slice(1)}${attributes}${closing ? '&gt;' : ''}</span>`;
    done = TOKEN.lastIndex;
  }
  return html + escape(text.slice(done));
}

/** Whether some line begins with a tag, perhaps after a speaker's label such as `C:`. */
const looksLikeXml = (text: string): boolean =>
  /^[ \t]*(?:[\w ]{1,12}:[ \t]*)?<[/?]?[A-Za-z][\w.:-]*(?:\s+[\w:-]+\s*=|\s*\/?>\s*(?:$|<)|>[^<\n]*<\/)/m.test(text);

/** Colours the XML in every `<code class="verbatim">`, and links each of some namespaces to the XEP with its number. */
export const highlight =
  (namespaces: Record<string, string> = {}, root = ''): Plugin =>
  (tree) => {
    const folder = escapeAttribute(root);
    const links = new Map(
      Object.entries(namespaces).map(([name, number]) => [
        name,
        `<a href="${folder}xep-${number}.html" data-xep="${number}">`,
      ]),
    );
    eachElement(tree, (node) => {
      if (node.tagName !== 'code') return true;
      const [only, more] = node.children;
      if (attributeOf(node, 'class') === 'verbatim' && only?.type === 'text' && !more && looksLikeXml(only.value))
        node.children = [markup(highlightXml(only.value, links))];
      return false;
    });
  };
