/**
 * Makes one page of two. It works on the HTML that the stylesheets made, so it needs no template of its own. With its
 * `<del>`s taken out, the result says what the newer page says. With its `<ins>`s taken out, it says what the older says.
 *
 * Sections and blocks are paired as the account has them. Only what the page adds of its own is paired here: its
 * front, its contents, its notes and its appendices.
 */
import type { Element, ElementContent } from 'hast';
import { stretchesOf } from '../../common/stretches.js';
import { attributeOf } from '../../render/plugins/hast.js';
import type { AlignedBlock } from '../align/blocks.js';
import { align, byPlace, inOrderOfBoth, type Both, type Pair, type Traits } from '../align/pairs.js';
import { mergeInline } from './inline.js';
import { isTag, keyOf, refilled, tag, tagOf, whollyMarked, withoutIds, wordsOf, wrap, type Mark } from './nodes.js';
import { isSection, type Pairing, type Pairings } from './pairings.js';
import { mergeTables } from './table.js';

const BLOCK =
  /^(article|aside|blockquote|details|summary|div|dl|dt|dd|figure|figcaption|h\d|header|main|nav|ol|ul|li|p|pre|section|svg|table|thead|tbody|tr|td|th)$/;

/** Stands for the text between two blocks while they are compared. */
const RUN = '#run';

const isBlock = (node: ElementContent): node is Element => isTag(node) && BLOCK.test(node.tagName);

function blocksOf(children: ElementContent[]): Element[] {
  const blocks: Element[] = [];
  for (const node of children) {
    const last = blocks.at(-1);
    if (isBlock(node)) blocks.push(node);
    else if (last?.tagName === RUN) last.children.push(node);
    else blocks.push(tag(RUN, [node]));
  }
  return blocks;
}

const TRAITS: Traits<Element> = { keyOf, kindOf: ({ tagName }) => tagName.replace(/^h\d$/, 'h'), textOf: wordsOf };

/** A removed item must not push the numbers of the others up, so each item is given the number that it has on its page. */
function withItemNumbers(list: Element): Element {
  if (list.tagName !== 'ol') return list;
  const first = Number(attributeOf(list, 'start') || 1);
  const next = { older: first, newer: first };
  const children = list.children.map((item) => {
    if (!isTag(item)) return item;
    const only = attributeOf(item, 'data-only');
    const value = only === 'del' ? next.older : next.newer;
    if (only !== 'ins') next.older++;
    if (only !== 'del') next.newer++;
    return refilled(item, item.children, { ...item.properties, value: String(value) });
  });
  return refilled(list, children);
}

function onlyIn(node: Element, mark: Mark, parent: Element): Element {
  if (node.tagName !== RUN) return whollyMarked(node, mark, parent.tagName);
  return wrap(mark, mark === 'del' ? node.children.map(withoutIds) : node.children);
}

/** Neighbours that came, went or moved together stand in one mark. */
function joinSections(nodes: ElementContent[]): ElementContent[] {
  const holdsSections = (node: ElementContent | undefined): node is Element =>
    isTag(node) &&
    /^(ins|del)$/.test(node.tagName) &&
    node.children.every((each) => isTag(each) && each.tagName === 'section');
  const joined: ElementContent[] = [];
  for (const node of nodes) {
    const last = joined.at(-1);
    if (holdsSections(node) && holdsSections(last) && tagOf(node) === tagOf(last)) last.children.push(...node.children);
    else joined.push(node);
  }
  return joined;
}

export class Merger {
  constructor(private readonly pairings: Pairings) {}

  /** `grid` is the aligned table that the two are, or hold. */
  merge(before: Element, after: Element, grid?: AlignedBlock): Element {
    if (wordsOf(before) === wordsOf(after) && keyOf(before) === keyOf(after)) return after;
    if (after.tagName === 'svg') return tag(RUN, [whollyMarked(before, 'del', ''), whollyMarked(after, 'ins', '')]);
    if (grid && after.tagName === 'table') {
      const table = mergeTables({ before, after }, grid, this.pairings, (older, newer) => this.merge(older, newer));
      if (table) return table;
    }
    if (before.children.some(isBlock) || after.children.some(isBlock))
      return withItemNumbers(refilled(after, this.#mergeChildren(before, after, grid)));
    return refilled(after, mergeInline(before.children, after.children, after.tagName === 'pre'));
  }

  /** Sections stand side by side and not in each other, so that one at a new depth is still the same section. */
  #flattened(children: ElementContent[]): Element[] {
    const isSubsection = (node: Element): boolean => isSection(this.pairings.of(node));
    return blocksOf(children).flatMap((block) => {
      if (!isSubsection(block)) return block;
      const own = refilled(block, []);
      this.pairings.pass(block, own);
      const sections = [own];
      let open: Element | undefined = own;
      for (const node of block.children) {
        if (isTag(node) && isSubsection(node)) {
          for (const inner of this.#flattened([node])) sections.push(inner);
          open = undefined;
        } else if (open) open.children.push(node);
        else sections.push((open = tag('section', [node])));
      }
      return sections;
    });
  }

  /** What the account has paired, and in the gaps between those, what it knows nothing of. */
  #pairsOf({ before, after }: Both<Element[]>): Pair<Element>[] {
    const stayingOf = (node: Element): Pairing | Element => {
      const pairing = this.pairings.of(node);
      return !pairing || (isSection(pairing) && pairing.change === 'moved') ? node : pairing;
    };
    const unknown = (nodes: Element[]): Element[] => nodes.filter((node) => !this.pairings.of(node));
    return stretchesOf(before, after, stayingOf).flatMap((stretch) => {
      if (stretch.isEqual) return byPlace(stretch);
      const pairs = align({ before: unknown(stretch.before), after: unknown(stretch.after) }, TRAITS);
      const partners = pairs.flatMap((pair) => (pair.before && pair.after ? [[pair.after, pair.before] as const] : []));
      return inOrderOfBoth(stretch, new Map(partners));
    });
  }

  #mergePair(before: Element, after: Element, outerGrid: AlignedBlock | undefined): ElementContent[] {
    const pairing = this.pairings.of(after);
    const block = isSection(pairing) ? undefined : pairing;
    const merged = this.merge(before, after, block?.isGrid ? block : pairing ? undefined : outerGrid);
    if (merged.tagName === RUN) return merged.children;
    // A list that gets numbers, or a paragraph that gets a style, has the same words. An empty mark stands for that.
    if (!block || tagOf(before) === tagOf(after)) return [merged];
    const sign = wrap('ins', [], 'restyled');
    return /^(li|td|th|dt|dd|p)$/.test(merged.tagName)
      ? [refilled(merged, [sign, ...merged.children])]
      : [sign, merged];
  }

  #mergeChildren(before: Element, after: Element, grid: AlignedBlock | undefined): ElementContent[] {
    const blocks = { before: this.#flattened(before.children), after: this.#flattened(after.children) };
    const sectionsOf = (nodes: Element[]): Map<Pairing | undefined, Element> =>
      new Map(nodes.filter((node) => isSection(this.pairings.of(node))).map((node) => [this.pairings.of(node), node]));
    const olderSections = sectionsOf(blocks.before);
    const newerSections = sectionsOf(blocks.after);

    const nodes = this.#pairsOf(blocks).flatMap((pair) => {
      if (pair.before && pair.after) return this.#mergePair(pair.before, pair.after, grid);
      if (pair.before) {
        const hasMoved = newerSections.has(this.pairings.of(pair.before));
        return hasMoved ? wrap('del', [withoutIds(pair.before)], 'block moved') : onlyIn(pair.before, 'del', after);
      }
      const node = pair.after as Element;
      const origin = olderSections.get(this.pairings.of(node));
      // A section that has moved shows its own changes at its new place.
      return origin ? wrap('ins', [this.merge(origin, node)], 'block moved') : onlyIn(node, 'ins', after);
    });
    return joinSections(nodes);
  }
}
