import { isReference } from '../../document/reading/citations.js';
import { exactText } from '../../document/reading/layout.js';
import { isElement, isVerbatim, textOf, type Element } from '../../document/xml/tree.js';

/** The smallest piece of a reading. Two readings are equal exactly where the texts of their tokens are. */
export interface Token {
  /** `start` and `end` are an element's tags. */
  kind: 'start' | 'end' | 'word' | 'space' | 'sign';
  text: string;
  /** The element that it is a tag of, or else the one that it stands in. */
  element: Element;
  /** Whether it is a tag that begins or ends a line: that of a block, a caption or a note. */
  isEdge: boolean;
  /** Whether it is the author's own running text, and not code, a citation or a quotation. */
  isProse: boolean;
}

const NOT_PROSE = /^(tt|cite|blockquote|acronym|dfn|dt|sub|sup|table)$/;
const PROSE_ATTRIBUTES = ['caption', 'alt'];
const CLOSING_QUOTES = new Map(Object.entries({ "'": "'", '"': '"', '‘': '’', '“': '”', '<': '>' }));

/** Whether a link shows its own address. */
export const isBareLink = (node: Element): boolean =>
  node.name === 'link' && !node.children.some(isElement) && textOf(node) === node.attributes['url'];

/** An element's start tag, without the attributes that hold prose. Those are tokens of their own. */
export function startTag(node: Element): string {
  const attributes = Object.fromEntries(
    Object.entries(node.attributes).filter(([name]) => !PROSE_ATTRIBUTES.includes(name)),
  );
  const tag = exactText([{ ...node, attributes, children: [] }]).replace(/\/>$/, '>');
  return isBareLink(node) ? `${tag}…` : tag;
}

class Tokenizer {
  readonly tokens: Token[] = [];
  /** The sign that will end the quotation that is open. */
  #closingQuote: string | undefined;

  element(node: Element, isOutermost: boolean, inProse: boolean): void {
    const isStyled = 'style' in node.attributes && !isOutermost;
    const isProse = inProse && !NOT_PROSE.test(node.name) && !isReference(node) && !isStyled;
    const isEdge = isOutermost || node.name === 'note' || node.name === 'br';

    this.#tag('start', startTag(node), node, isEdge, isProse);
    for (const name of PROSE_ATTRIBUTES) {
      const value = node.attributes[name];
      if (value === undefined) continue;
      this.#tag('start', `${name}="`, node, true, isProse);
      this.#text(value, node, isProse);
      this.#tag('end', '"', node, true, isProse);
    }
    for (const each of isBareLink(node) ? [] : node.children) {
      if (isElement(each)) this.element(each, false, isProse && !isVerbatim(node));
      else this.#text(textOf(each), node, isProse && !isVerbatim(node));
    }
    this.#tag('end', `</${node.name}>`, node, isEdge, isProse);
  }

  #text(text: string, parent: Element, inProse: boolean): void {
    const pieces = text.match(/[\p{L}\p{N}\p{M}_]{1,100}|[^]/gu) ?? [];
    for (const [index, piece] of pieces.entries()) {
      const isWord = /^[\p{L}\p{N}\p{M}_]/u.test(piece);
      const followsWord = this.tokens.at(-1)?.kind === 'word';
      const isApostrophe = followsWord && /^['’]\p{L}/u.test(piece + (pieces[index + 1] ?? ''));
      const isProse = inProse && this.#closingQuote === undefined;
      if (piece === this.#closingQuote && !isApostrophe) this.#closingQuote = undefined;
      else if (!followsWord && pieces[index + 1] !== ' ') this.#closingQuote ??= CLOSING_QUOTES.get(piece);
      const kind = isWord ? 'word' : piece === ' ' ? 'space' : 'sign';
      this.tokens.push({ kind, text: piece, element: parent, isEdge: false, isProse });
    }
  }

  #tag(kind: 'start' | 'end', text: string, element: Element, isEdge: boolean, isProse: boolean): void {
    if (isEdge) this.#closingQuote = undefined;
    this.tokens.push({ kind, text, element, isEdge, isProse });
  }
}

/** The tokens of a line. A word of more than 100 letters is cut into several, and so is no word that can be mended. */
export function tokensOf(line: Element, isProse = true): Token[] {
  const tokenizer = new Tokenizer();
  tokenizer.element(line, true, isProse);
  return tokenizer.tokens;
}

export const isSameToken = (a: Token | undefined, b: Token | undefined): boolean =>
  a?.kind === b?.kind && a?.text === b?.text;
