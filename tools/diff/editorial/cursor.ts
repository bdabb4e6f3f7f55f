import type { Token } from './tokens.js';

const isInlineTag = (token: Token | undefined): boolean =>
  !!token && !token.isEdge && (token.kind === 'start' || token.kind === 'end');

/** How far a line is searched, in tokens. It keeps the work linear on a very long paragraph. */
const REACH = 400;

/** A place in the tokens of one version. Offsets count from that place. */
export class Cursor {
  constructor(
    readonly tokens: Token[],
    public index = 0,
  ) {}

  at(offset = 0): Token | undefined {
    return this.tokens[this.index + offset];
  }

  text(offset = 0): string {
    return this.at(offset)?.text ?? '';
  }

  /** What a reader sees on the line before a token, back to its start. */
  lineBefore(offset = 0): string {
    return this.#line(offset - 1, -1)
      .reverse()
      .join('');
  }

  /** What a reader sees on the line after a token, up to its end. */
  lineAfter(offset = 0): string {
    return this.#line(offset + 1, 1).join('');
  }

  #line(from: number, step: 1 | -1): string[] {
    const texts: string[] = [];
    for (let offset = from; Math.abs(offset) < REACH; offset += step) {
      const token = this.at(offset);
      if (!token || token.isEdge) break;
      if (!isInlineTag(token)) texts.push(token.text);
    }
    return texts;
  }

  /** The word at an offset, if it is a word of prose that stands free: no part of a name, an address or a quotation. */
  freeWord(offset = 0): string | undefined {
    const token = this.at(offset);
    if (token?.kind !== 'word' || !token.isProse || !/^[A-Za-z][a-z]*$/.test(token.text)) return undefined;
    const beginsFree = /(^|\s)\(?$/.test(this.lineBefore(offset).slice(-2));
    const endsFree = /^\)?[.,;:!?]?\)?(\s|$)/.test(this.lineAfter(offset));
    return beginsFree && endsFree ? token.text : undefined;
  }

  /** Whether the token at an offset is the first of a sentence. */
  beginsSentence(offset = 0): boolean {
    const before = this.lineBefore(offset);
    return before === '' || (/\p{Ll}{2}[.!?] $/u.test(before) && !/\b(etc|cf|vs|viz|resp|incl)\. $/.test(before));
  }

  /** How many tokens the element has that starts here. */
  lengthOfElement(offset = 0): number {
    const element = this.at(offset)?.element;
    const isItsEnd = (token: Token | undefined): boolean =>
      !token || (token.element === element && token.kind === 'end' && token.text.startsWith('</'));
    let length = 1;
    while (!isItsEnd(this.at(offset + length - 1))) length++;
    return length;
  }
}
