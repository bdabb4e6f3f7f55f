// On GitHub a XEP is cited by a link or by its number. In a XEP it is cited by its entity.
import { escapeRegExp, lettersOf } from '../../../common/words.js';
import { parseXepLink } from '../../../document/text/references.js';
import { isElement, isVerbatim, textOf, type Element, type Node, type Text } from '../../../document/xml/tree.js';
import { ENTITY } from '../../marks.js';
import type { FileContext } from '../context.js';

/** Where an entity's link and note are valid. */
const HOLDERS = /^(p|li|dd|td)$/;
const MENTION = /\uFDD0xep(\d{4});|(?<![\w/#-])XEP-(\d{4})(?![\w-]|\.\w)/g;

class Citer {
  readonly #cited = new Set<string>();

  constructor(private readonly file: FileContext) {}

  visit(parent: Element): void {
    const isHolder = HOLDERS.test(parent.name);
    const { children } = parent;
    for (const [index, node] of children.entries()) {
      if (!isElement(node)) {
        if (isHolder && node.type === 'text' && !node.raw) this.#inText(node, children[index - 1], children[index + 1]);
      } else if (isHolder && node.name === 'link') children[index] = this.#forLink(node);
      else if (!isVerbatim(node)) this.visit(node);
    }
  }

  /** The title that a XEP's entity shows. None if there is no entity. */
  #titleOf(number: string): string | undefined {
    const value = this.file.entities(`xep${number}`);
    return value === undefined ? undefined : (/>([^<>]+?)(?: \(XEP-\d+\))?<\/link>/.exec(value)?.[1] ?? '');
  }

  #cite(number: string): string {
    this.#cited.add(number);
    this.file.complaints.take('a link to a XEP, or its first mention, for its citation');
    return `${ENTITY}xep${number};`;
  }

  /** The author's own words for the link stay, unless the citation says them too. */
  #forLink(link: Element): Node {
    const { number = '', fragment } = parseXepLink(link.attributes['url'] ?? '') ?? {};
    const title = fragment ? undefined : this.#titleOf(number);
    if (title === undefined || link.children.some(isElement)) return link;
    const words = textOf(link);
    const more = lettersOf(words).replace(lettersOf(title), '').replace(`xep${number}`, '');
    const isSaid = more === '' || words === link.attributes['url'];
    return { type: 'text', value: isSaid ? this.#cite(number) : `${words} (${this.#cite(number)})`, place: link.place };
  }

  /** The reader has made each bracket a text of its own. */
  #inText(text: Text, before: Node | undefined, after: Node | undefined): void {
    for (const [, typed, number = ''] of text.value.matchAll(MENTION)) {
      if (typed) this.#cited.add(typed);
      const title = typed ? undefined : this.#titleOf(number);
      if (title === undefined) continue;
      const [xep, name] = [`(?<![\\w/#-])XEP-${number}(?![\\w-]|\\.\\w)`, escapeRegExp(title).replaceAll(' ', '\\s+')];
      const mention = new RegExp(`\\b${name}\\s+\\(${xep}\\)|${xep}(?::\\s+${name}\\b|\\s+\\(${name}\\))?`);
      const brackets = [before, after].filter(
        (node, side): node is Text => node?.type === 'text' && node.value === '[]'[side],
      );
      const isBracketed = brackets.length === 2 && text.value.replace(mention, '') === '';
      if (!isBracketed && this.#cited.has(number)) continue;
      text.value = text.value.replace(mention, this.#cite(number));
      if (isBracketed) for (const bracket of brackets) bracket.value = '';
    }
  }
}

/** `[XEP-0060]`, a link to a XEP's page, and the first plain mention of one become its entity. */
export const citeXeps = (root: Element, file: FileContext): void => new Citer(file).visit(root);
