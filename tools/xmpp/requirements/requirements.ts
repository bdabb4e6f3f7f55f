import { isCitation, type Speller } from '../../document/text/citations.js';
import { isBlock } from '../../document/text/white-space.js';
import { KEY_WORDS } from '../../document/vocabulary.js';
import {
  child,
  childElements,
  element,
  isElement,
  isSection,
  isVerbatim,
  lineOf,
  textOf,
  type Element,
  type Node,
} from '../../document/xml/tree.js';
import { hash } from '../../repository/hash.js';
import { squash } from '../../repository/words.js';
import { splitSentences } from './sentences.js';

export const LEVELS = ['MUST', 'SHOULD', 'MAY'] as const;
export type Level = (typeof LEVELS)[number];

/** The element around a requirement in the marked tree. No document can have one of this name. */
export const REQUIREMENT = '#requirement';

/** A sentence of a XEP's running text. One with a key word of RFC 2119 is a requirement. */
export interface Sentence {
  /** Made of its words and its section's anchor, so that no edit elsewhere changes it. Empty if it has no key word. */
  id: string;
  /** That of its strongest key word. MUST NOT, SHALL and REQUIRED are all MUST. */
  level?: Level;
  keyWords: string[];
  /** Its number and topic. */
  section: string;
  /** What it needs to make sense alone: the opening of its list, or its term or its row's first cell. */
  lead: string;
  /** That term or cell alone. */
  key: string;
  text: string;
  /** The items of a list that it opens. One that is a requirement itself is only hinted at. */
  items: string;
}

export const wholeText = ({ lead, text, items }: Sentence): string => [lead, text, items].filter(Boolean).join(' ');

const KEY_WORD = new RegExp(KEY_WORDS.source);
/** What a text must have to be worth reading. */
const HINT = /MUST|SHALL|REQUIRED|SHOULD|RECOMMENDED|MAY|OPTIONAL/;
/** Where a note was, so that the space before it can go too. */
const NOTE = '\uFFFF';
const LONGEST_LEAD = 300;

function levelOf(keyWords: string[]): Level | undefined {
  if (keyWords.length === 0) return undefined;
  return keyWords.some((word) => /MUST|SHALL|REQUIRED/.test(word))
    ? 'MUST'
    : keyWords.some((word) => /SHOULD|RECOMMENDED/.test(word))
      ? 'SHOULD'
      : 'MAY';
}

function wordsOf(node: Node, spell: Speller): string {
  if (!isElement(node)) return textOf(node);
  if (node.name === 'note') return NOTE;
  if (isVerbatim(node)) return ' ';
  const words =
    isCitation(node) && !KEY_WORD.test(textOf(node))
      ? spell(node)
      : node.children.map((each) => wordsOf(each, spell)).join('');
  return isBlock(node.name) || node.name === 'br' ? ` ${words} ` : words;
}

/** A cited work's title may change, and its number does not. */
const byNumber: Speller = (citation) => /XEP-\d+|RFC \d+/.exec(textOf(citation))?.[0] ?? lineOf(citation);

const isList = (node: Node | undefined): node is Element & { name: 'ul' | 'ol' | 'dl' } =>
  !!node && isElement(node) && /^(ul|ol|dl)$/.test(node.name);
const standsAlone = (node: Node): node is Element =>
  isElement(node) && (isBlock(node.name) || isSection(node) || /^(cve|header)$/.test(node.name));

const isContent = (node: Node): boolean => isElement(node) || (node.type === 'text' && /[^ \t\n]/.test(node.value));
const hasHint = (node: Node): boolean =>
  isElement(node) ? !isVerbatim(node) && node.children.some(hasHint) : HINT.test(textOf(node));

function contentAfter({ children }: Element, index: number): Node | undefined {
  for (let at = index + 1; at < children.length; at++) if (isContent(children[at] as Node)) return children[at];
  return undefined;
}

interface Place {
  section: string;
  number: string;
  anchor: string;
  /** A term or a row's first cell, which tells a bare REQUIRED from the next. */
  key: string;
  opener: string;
}

class Reader {
  readonly sentences: Sentence[] = [];
  readonly #seen = new Map<string, number>();

  constructor(
    private readonly spell: Speller,
    /** Whether sentences with no key word are wanted too. */
    private readonly all: boolean,
  ) {}

  /** A copy of an element with its requirements marked. `following` is the next element beside it. */
  visit(node: Element, place: Place, following?: Node): Element {
    const children: Node[] = [];
    let [from, sections] = [0, 0];
    let before: Node | undefined;
    const flush = (to: number, next: Node | undefined): void => {
      const run = node.children.slice(from, to);
      const hasText = run.some(isContent);
      for (const each of hasText && (this.all || run.some(hasHint)) ? this.#mark(run, place, next) : run)
        children.push(each);
      if (hasText) before = { ...node, name: 'p', children: run };
      from = to + 1;
    };
    node.children.forEach((each, at) => {
      if (!standsAlone(each)) return;
      flush(at, each);
      const inner = isSection(each) ? this.#inSection(each, place, ++sections) : undefined;
      const isRead = inner ?? (!isVerbatim(each) && each.name !== 'header' && (this.all || hasHint(each)));
      children.push(
        isRead ? this.visit(each, inner ?? this.#within(node, each, before, place), contentAfter(node, at)) : each,
      );
      before = each;
    });
    flush(node.children.length, node.name === 'p' ? following : undefined);
    return { ...node, children };
  }

  #said = (nodes: Node[], spell = this.spell): string =>
    squash(nodes.map((node) => wordsOf(node, spell)).join(''))
      .replaceAll(` ${NOTE}`, '')
      .replaceAll(NOTE, '')
      .trim();

  #inSection({ attributes }: Element, outer: Place, index: number): Place {
    const number = `${outer.number && `${outer.number}.`}${index}`;
    return {
      number,
      section: squash(`${number} ${attributes['topic'] ?? ''}`),
      anchor: attributes['anchor'] ?? outer.anchor,
      key: '',
      opener: '',
    };
  }

  /** Context is left out where it has a key word of its own, which would then be counted twice. */
  #within(parent: Element, node: Element, before: Node | undefined, place: Place): Place {
    const usable = (words: string): string => (KEY_WORD.test(words) || words.length > LONGEST_LEAD ? '' : words);
    if (isList(node)) {
      const last =
        before && isElement(before) && before.name === 'p'
          ? splitSentences(before.children).findLast(Array.isArray)
          : undefined;
      const opener = this.#said(last ?? []);
      return { ...place, opener: opener.endsWith(':') ? usable(opener) : '' };
    }
    const head = node.name === 'dd' ? child(parent, 'dt') : node.name === 'td' ? childElements(parent)[0] : undefined;
    const key = head && head !== node ? usable(this.#said([head], byNumber)) : '';
    return key ? { ...place, key: `${key.replace(/:$/, '')}:`, opener: '' } : place;
  }

  #itemsOf(list: Element): string {
    const items = childElements(list).map((item) => this.#said([item]).replace(/[.;,]$/, ''));
    return items.every((item) => KEY_WORD.test(item))
      ? ''
      : `${items.map((item) => (KEY_WORD.test(item) ? '…' : item)).join('; ')}.`;
  }

  /** Notes are read on their own, after the sentence that they hang from. */
  #withNotes(node: Node, place: Place): Node {
    if (!isElement(node) || isVerbatim(node) || !(this.all || hasHint(node))) return node;
    if (node.name === 'note')
      return hasHint(node) || (this.all && !node.place?.entity)
        ? this.visit(node, { ...place, key: '', opener: '' })
        : node;
    return { ...node, children: node.children.map((each) => this.#withNotes(each, place)) };
  }

  #mark(run: Node[], place: Place, next: Node | undefined): Node[] {
    const parts = splitSentences(run);
    const [first, last] = [parts.find(Array.isArray), parts.findLast(Array.isArray)];
    return parts.flatMap((part): Node | Node[] => {
      if (!Array.isArray(part)) return part;
      if (!this.all && !part.some(hasHint)) return part;
      const text = this.#said(part);
      const keyWords: string[] = text.match(KEY_WORDS) ?? [];
      const level = levelOf(keyWords);
      const lead = place.key || (part === first ? place.opener : '');
      const items = level && part === last && isList(next) && !/[.!?]$/.test(text) ? this.#itemsOf(next) : '';
      const id = level ? this.#idFor(`${place.anchor}\n${place.key}\n${this.#said(part, byNumber)}`) : '';
      if (level ?? this.all)
        this.sentences.push({ id, level, keyWords, section: place.section, key: place.key, lead, text, items });
      const content = part.map((node) => this.#withNotes(node, place));
      return level ? element(REQUIREMENT, { id, level, lead, items }, content) : content;
    });
  }

  #idFor(words: string): string {
    const stem = `req-${hash(words.toLowerCase().replace(/[^\p{L}\p{N}\n]+/gu, '')).slice(0, 6)}`;
    const count = (this.#seen.get(stem) ?? 0) + 1;
    this.#seen.set(stem, count);
    return count > 1 ? `${stem}-${count}` : stem;
  }
}

/**
 * The one reading of a document's requirements, for its page, its checklist and the diff. `marked` is its tree with an
 * element around each. With `all`, the other sentences are given too.
 */
export function readSentences(
  root: Element,
  { spell = lineOf, all = false }: { spell?: Speller; all?: boolean } = {},
): { sentences: Sentence[]; marked: Element } {
  const reader = new Reader(spell, all);
  const marked = reader.visit(root, { section: '', number: '', anchor: '', key: '', opener: '' });
  return { sentences: reader.sentences, marked };
}
