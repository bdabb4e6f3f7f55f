import { attributeOf, eachElement, markup, type Plugin } from './hast.js';

/**
 * Examples are fragments with gaps and open tags, so this colours what looks like markup and judges nothing.
 * It writes HTML directly: a node for each token would triple the size of the tree.
 */
const TOKEN = /(<!--[^]*?(?:-->|$))|(<[/?]?[A-Za-z_][\w.:-]*)((?:[^<>"']|"[^"<]*"|'[^'<]*'){0,2000})(>?)/g;
const ATTRIBUTE = /([\w.:-]{1,99})(\s*=\s*)("[^"]*"|'[^']*')/g;

const escape = (text: string): string =>
  /[&<>]/.test(text) ? text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;') : text;

export function highlightXml(text: string): string {
  let html = '';
  let done = 0;
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    const [, comment, opening = '', inside = '', closing] = match;
    const attributes =
      inside.length > 2
        ? escape(inside).replace(ATTRIBUTE, '<span class="a">$1</span>$2<span class="v">$3</span>')
        : escape(inside);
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

/** Colours the XML in every `<code class="verbatim">`. */
export const highlight = (): Plugin => (tree) => {
  eachElement(tree, (node) => {
    if (node.tagName !== 'code') return true;
    const [only, more] = node.children;
    if (attributeOf(node, 'class') === 'verbatim' && only?.type === 'text' && !more && looksLikeXml(only.value))
      node.children = [markup(highlightXml(only.value))];
    return false;
  });
};
