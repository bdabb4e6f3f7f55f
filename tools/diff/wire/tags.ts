// Two pieces of XML, element by element. Examples and schemas each say in their own words what differs.
import { squash } from '../../common/words.js';
import { textOf, type Element } from '../../document/xml/tree.js';
import { tagsOf, type Tag } from '../../xmpp/examples/tags.js';
import { inOrderOfBoth, pairByKeys, unpaired, type Both, type Pair } from '../align/pairs.js';

/** How one kind of XML is compared. Each function says what differs, in a clause. */
export interface Dialect {
  isIgnored(tag: Tag): boolean;
  /** Ways to recognise an element whose text has changed, the surest first. */
  keys: ((tag: Tag) => string | undefined)[];
  gained(tag: Tag): string;
  lost(tag: Tag): string;
  /** In two elements themselves, without their children. */
  changed(tags: Both<Tag>): string[];
  /** Nothing if the order of an element's children does not count. */
  reordered(parent: Tag | undefined): string | undefined;
}

const LONGEST_VALUE = 60;

export const quoted = (value: string): string =>
  `"${value.length > LONGEST_VALUE ? `${value.slice(0, LONGEST_VALUE)}…` : value}"`;

/** `from "a" to "b"`. Two long values are cut to where they differ. */
export function fromTo(before: string, after: string): string {
  let same = 0;
  while (same < before.length && before[same] === after[same]) same++;
  const start = same < LONGEST_VALUE - 10 ? 0 : same - 20;
  const shown = (value: string): string => quoted(start > 0 ? `…${value.slice(start)}` : value);
  return `from ${shown(before)} to ${shown(after)}`;
}

/** The attributes that differ, by name. Declarations of namespaces are left out. */
export function changedAttributes(before: Tag['attributes'], after: Tag['attributes']): [string, Pair<string>][] {
  const older = new Map(Object.entries(before));
  const newer = new Map(Object.entries(after));
  return [...new Set([...older.keys(), ...newer.keys()])]
    .filter((name) => !/^xmlns(:|$)/.test(name) && older.get(name) !== newer.get(name))
    .map((name) => [name, { before: older.get(name), after: newer.get(name) }]);
}

export function compareTags(blocks: Both<Element>, dialect: Dialect): string[] {
  const texts = { before: textOf(blocks.before), after: textOf(blocks.after) };

  const compare = (all: Both<Tag[]>, parent: Tag | undefined): string[] => {
    const written = new Map<Tag, string>();
    const counted = (side: keyof Both<Tag>): Tag[] => {
      const tags = all[side].filter((tag) => !dialect.isIgnored(tag));
      for (const tag of tags) written.set(tag, `${tag.namespace} ${texts[side].slice(tag.start, tag.end)}`);
      return tags;
    };
    const tags = { before: counted('before'), after: counted('after') };
    const partners = pairByKeys(tags, [(tag) => squash(written.get(tag) ?? ''), ...dialect.keys]);
    const alone = unpaired(tags, partners);
    const hasMoved =
      partners.size > 1 &&
      inOrderOfBoth(tags, partners).some(({ before, after }) => !before && after && partners.has(after));
    const inPartners = tags.after.flatMap((after) => {
      const before = partners.get(after);
      if (!before || written.get(before) === written.get(after)) return [];
      return [
        ...dialect.changed({ before, after }),
        ...compare({ before: before.children, after: after.children }, after),
      ];
    });
    const order = hasMoved ? dialect.reordered(parent) : undefined;
    return [
      ...alone.before.map(dialect.lost),
      ...alone.after.map(dialect.gained),
      ...inPartners,
      ...(order ? [order] : []),
    ];
  };

  const outermost = (block: Element): Tag[] => tagsOf(block).filter(({ parent }) => !parent);
  return compare({ before: outermost(blocks.before), after: outermost(blocks.after) }, undefined);
}
