import type { Complaint } from '../../common/problem.js';
import { suggest } from '../../common/words.js';
import { element, type Element, type Node } from '../../document/xml/tree.js';
import { authorParts, DEFAULTS, FIELDS, isWhole, ITEMS } from '../header-fields.js';
import { readPlain } from '../marks.js';
import { childrenOf } from '../models.js';
import { readBlocks } from './blocks.js';
import { ParsedMarkdown, type Entities } from './context.js';
import { textValue, type Value } from './front-matter.js';

/** Keys that are no element of the header. */
const OTHER_KEYS = ['date', 'entities', 'prolog', 'comments', 'header'];

export const itemsOf = (value: Value | undefined): Value[] => value?.list ?? (value ? [value] : []);

/** Makes the header from the front matter. */
export class HeaderReader {
  constructor(
    private readonly entities: Entities,
    private readonly complaints: [number, Complaint][],
  ) {}

  header(fields: Map<string, Value>): Node {
    this.#checkKeys(fields, [...FIELDS, ...OTHER_KEYS]);
    const whole = fields.get('header');
    if (whole?.text) return { type: 'text', value: whole.text, raw: true, place: whole.place };
    const comments = itemsOf(fields.get('comments')).map(({ text = '' }): Node => ({
      type: 'comment',
      value: ` ${text} `,
    }));
    const content = FIELDS.flatMap((name) => {
      const usual = name === 'approver' && fields.get('type')?.text === 'Procedural' ? 'Board' : DEFAULTS[name];
      const value =
        fields.get(name) ??
        (typeof usual === 'string' ? textValue(usual) : usual && { place: { start: 0, end: 0 }, list: [] });
      return value ? this.#field(name, value) : [];
    });
    return { ...element('header', {}, [...comments, ...content]), place: { start: 0, end: 0 } };
  }

  #checkKeys(map: Map<string, Value>, known: string[]): void {
    for (const [key, { place }] of map) {
      const hint = suggest(key, known, 'docs/markdown.md lists the keys.');
      if (!known.includes(key))
        this.complaints.push([
          place.start,
          {
            severity: 'warning',
            rule: 'markdown',
            message: `"${key}" is no part of a XEP's header, so it is left out`,
            hint,
          },
        ]);
    }
  }

  #field(name: string, value: Value): Node[] {
    const item = ITEMS[name];
    if (value.text === 'false') return [];
    if (!item || isWhole(name, value.text ?? '')) return itemsOf(value).map((each) => this.#one(name, each));
    const items = itemsOf(value).filter(({ text }) => value.list ?? text);
    return [
      {
        ...element(
          name,
          {},
          items.map((each) => this.#one(item, each)),
        ),
        place: value.place,
      },
    ];
  }

  #one(name: string, value: Value): Node {
    const { text = '', place } = value;
    const made = (content: Node[]): Element => ({ ...element(name, {}, content), place });
    if (isWhole(name, text)) return { type: 'text', value: text, raw: true, place };
    const short = name === 'author' ? authorParts(text) : name === 'schemaloc' ? { url: text } : undefined;
    const map =
      value.map ?? (short && new Map(Object.entries(short).map(([key, part]) => [key, textValue(part, place)])));
    if (map) return made(this.#parts(name, map));
    if (/^(interim|registry|authornote)$/.test(name) || !text) return made([]);
    return made([{ type: 'text', value: readPlain(text), place }]);
  }

  #parts(name: string, map: Map<string, Value>): Node[] {
    this.#checkKeys(map, childrenOf(name));
    return childrenOf(name).flatMap((part) => {
      const value = map.get(part);
      return !value ? [] : part === 'remark' ? this.#remark(value) : this.#field(part, value);
    });
  }

  /** Markdown, or a list of paragraphs that may each be indented. */
  #remark(value: Value): Node {
    if (isWhole('remark', value.text ?? '')) return this.#one('remark', value);
    const blocks = itemsOf(value).flatMap(({ text = '', place }) => {
      const parsed = new ParsedMarkdown(
        value.list ? text.replace(/^[ \t]+/gm, '') : text,
        place.start,
        this.entities,
        this.complaints,
      );
      return readBlocks(parsed, parsed.nodes, 'remark');
    });
    return { ...element('remark', {}, blocks), place: value.place };
  }
}
