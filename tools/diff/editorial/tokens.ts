import { exactText, standsAlone } from '../../document/reading/layout.js';
import { isElement, isSection, isVerbatim, lineOf, textOf, type Element, type Node } from '../../document/xml/tree.js';

/** The smallest piece of a reading. Two readings are equal exactly where the texts of their tokens are. */
export interface Token {
  /** `start` and `end` are an element's tags. `code` is all that an example holds. */
  kind: 'start' | 'end' | 'word' | 'space' | 'sign' | 'code';
  text: string;
  /** The element that it is a tag of, or else the one that it stands in. */
  element: Element;
  /** Whether it is a tag that begins or ends a line: that of a block, a header field, a heading or a note. */
  isEdge: boolean;
  /** Whether it is the author's own running text, and not code, a quotation, or a header field such as a name. */
  isProse: boolean;
  /** The section's number and topic, or "the header". */
  where: string;
}

interface Setting {
  isProse: boolean;
  inHeader: boolean;
  where: string;
  number: string;
}

const PROSE_FIELDS = /^(title|abstract|remark)$/;
const NOT_PROSE = /^(header|tt|cite|blockquote|acronym|dfn|dt|sub|sup)$/;
const PROSE_ATTRIBUTES = ['topic', 'caption', 'alt'];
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

  element(node: Element, outer: Setting): void {
    const inHeader = outer.inHeader || node.name === 'header';
    const isField = outer.inHeader && PROSE_FIELDS.test(node.name) && outer.where !== 'the legal notice';
    const isStyled = 'style' in node.attributes && !standsAlone(node, inHeader);
    const isProse = isField || (outer.isProse && !NOT_PROSE.test(node.name) && !isStyled);
    const setting = { ...outer, inHeader, isProse };
    if (node.name === 'header') setting.where = 'the header';
    if (inHeader && node.name === 'legal') setting.where = 'the legal notice';
    const isEdge = standsAlone(node, inHeader) || node.name === 'note' || node.name === 'br';

    this.#tag('start', startTag(node), node, isEdge, setting);
    for (const name of PROSE_ATTRIBUTES) {
      const value = node.attributes[name];
      if (value === undefined) continue;
      this.#tag('start', `${name}="`, node, true, setting);
      this.#text(value, node, setting);
      this.#tag('end', '"', node, true, setting);
    }
    if (isVerbatim(node)) this.#add('code', exactText(node.children), node, { ...setting, isProse: false });
    else if (!isBareLink(node)) this.#children(node, node.children, setting);
    this.#tag('end', `</${node.name}>`, node, isEdge, setting);
  }

  #children(parent: Element, nodes: Node[], setting: Setting): void {
    let sections = 0;
    for (const node of nodes) {
      if (!isElement(node)) this.#text(textOf(node), parent, setting);
      else if (!isSection(node)) this.element(node, setting);
      else {
        sections += 1;
        const number = setting.number ? `${setting.number}.${sections}` : String(sections);
        this.element(node, { ...setting, number, where: `"${number} ${node.attributes['topic'] ?? lineOf(node)}"` });
      }
    }
  }

  #text(text: string, parent: Element, setting: Setting): void {
    const pieces = text.match(/[\p{L}\p{N}\p{M}_]+|[^]/gu) ?? [];
    for (const [index, piece] of pieces.entries()) {
      const isWord = /^[\p{L}\p{N}\p{M}_]/u.test(piece);
      const followsWord = this.tokens.at(-1)?.kind === 'word';
      const isApostrophe = followsWord && /^['’]\p{L}/u.test(piece + (pieces[index + 1] ?? ''));
      const isProse = setting.isProse && this.#closingQuote === undefined;
      if (piece === this.#closingQuote && !isApostrophe) this.#closingQuote = undefined;
      else if (!followsWord && pieces[index + 1] !== ' ') this.#closingQuote ??= CLOSING_QUOTES.get(piece);
      this.#add(isWord ? 'word' : piece === ' ' ? 'space' : 'sign', piece, parent, { ...setting, isProse });
    }
  }

  #tag(kind: 'start' | 'end', text: string, element: Element, isEdge: boolean, { isProse, where }: Setting): void {
    if (isEdge) this.#closingQuote = undefined;
    this.tokens.push({ kind, text, element, isEdge, isProse, where });
  }

  #add(kind: Token['kind'], text: string, element: Element, { isProse, where }: Setting): void {
    this.tokens.push({ kind, text, element, isEdge: false, isProse, where });
  }
}

export function tokensOf(reading: Element): Token[] {
  const tokenizer = new Tokenizer();
  tokenizer.element(reading, { isProse: true, inHeader: false, where: 'the text', number: '' });
  return tokenizer.tokens;
}

export const isSameToken = (a: Token | undefined, b: Token | undefined): boolean =>
  a?.kind === b?.kind && a?.text === b?.text;
