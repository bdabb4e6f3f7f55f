/**
 * Makes one page of two. It works on the HTML that the stylesheets made, so it needs no template of its own. With its
 * `<del>`s taken out, the result says what the newer page says. With its `<ins>`s taken out, it says what the older says.
 */
import type { Element, ElementContent } from 'hast';
import { groupBy } from '../../common/collections.js';
import { attributeOf } from '../../render/plugins/hast.js';
import { inOrderOfBoth, pairUp, type Pair } from '../pair-up.js';
import { sameKey, stretchesOf } from '../stretches.js';
import { mergeInline } from './inline.js';
import { refilled, isTag, keyOf, tagOf, whollyMarked, withoutIds, wordsOf, wrap, type Mark } from './nodes.js';

const BLOCK =
  /^(article|aside|blockquote|details|summary|div|dl|dt|dd|figure|figcaption|h\d|header|main|nav|ol|ul|li|p|pre|section|svg|table|thead|tbody|tr|td|th)$/;

/** Stands for the text between two blocks while they are compared. */
const RUN = '#run';

const isBlock = (node: ElementContent): node is Element => isTag(node) && BLOCK.test(node.tagName);

function blocksOf({ children }: Element): Element[] {
  const blocks: Element[] = [];
  for (const node of children) {
    const last = blocks.at(-1);
    if (isBlock(node)) blocks.push(node);
    else if (last?.tagName === RUN) last.children.push(node);
    else blocks.push({ type: 'element', tagName: RUN, properties: {}, children: [node] });
  }
  return blocks;
}

/** The id of a section's heading. It says which section this is, whatever became of its text. */
function anchorOf(node: Element): string {
  const heading = node.tagName === 'section' ? node.children.find(isTag) : undefined;
  return heading ? attributeOf(heading, 'id') : '';
}

/** Blocks that may be each other's older and newer self. A cell or a list must keep its span or its kind of numbers. */
const kindOf = (node: Element): string =>
  /^(td|th|ol)$/.test(node.tagName) ? tagOf(node) : node.tagName.replace(/^h\d$/, 'h');

const cellCount = (node: Element): number => (node.tagName === 'tr' ? node.children.filter(isTag).length : 0);

/** The older self of each of the blocks that replaced some others. */
function partnersOf(gone: Element[], come: Element[]): Map<Element, Element> {
  const partners = new Map<Element, Element>();
  const olderByKind = groupBy(gone, kindOf);
  for (const [kind, newer] of groupBy(come, kindOf)) {
    const older = kind === 'svg' ? [] : (olderByKind.get(kind) ?? []);
    const areCells = /^t[dh]\b/.test(kind) && older.length === newer.length;
    const isOnlyOne = older.length === 1 && newer.length === 1 && kind !== 'section';
    const pairs =
      areCells || isOnlyOne
        ? newer.map((node, index) => [node, older[index] as Element] as const)
        : pairUp(older, newer, wordsOf);
    for (const [node, partner] of pairs) if (cellCount(node) === cellCount(partner)) partners.set(node, partner);
  }
  return partners;
}

/** Each block with its older self, in the order of both pages. A block that only one page has stands alone. */
function pairsOf(before: Element[], after: Element[]): Pair<Element>[] {
  const isSame = sameKey((node: Element) => anchorOf(node) || keyOf(node));
  return stretchesOf(before, after, isSame).flatMap((stretch) =>
    stretch.isEqual
      ? stretch.after.map((node, index) => ({ before: stretch.before[index], after: node }))
      : inOrderOfBoth(stretch.before, stretch.after, partnersOf(stretch.before, stretch.after)),
  );
}

function onlyIn(node: Element, mark: Mark, parent: Element): ElementContent[] {
  if (node.tagName !== RUN) return [whollyMarked(node, mark, parent.tagName)];
  return [wrap(mark, mark === 'del' ? node.children.map(withoutIds) : node.children)];
}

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

function mergeBlocks(before: Element, after: Element): ElementContent[] {
  const pairs = pairsOf(blocksOf(before), blocksOf(after));
  const alone = (side: 'before' | 'after'): Map<string, Element> =>
    new Map(
      pairs.flatMap((pair) =>
        pair[side] && !(pair.before && pair.after) && anchorOf(pair[side]) ? [[anchorOf(pair[side]), pair[side]]] : [],
      ),
    );
  const left = alone('before');
  const arrived = alone('after');
  return pairs.flatMap((pair): ElementContent[] => {
    if (pair.before && pair.after) {
      const merged = mergeElements(pair.before, pair.after);
      return merged.tagName === RUN ? merged.children : [merged];
    }
    if (pair.before) {
      const hasMoved = arrived.has(anchorOf(pair.before));
      return hasMoved ? [wrap('del', [withoutIds(pair.before)], 'block moved')] : onlyIn(pair.before, 'del', after);
    }
    const node = pair.after as Element;
    const origin = left.get(anchorOf(node));
    // A section that has moved shows its own changes at its new place.
    return origin ? [wrap('ins', [mergeElements(origin, node)], 'block moved')] : onlyIn(node, 'ins', after);
  });
}

export function mergeElements(before: Element, after: Element): Element {
  if (wordsOf(before) === wordsOf(after) && keyOf(before) === keyOf(after)) return after;
  if (after.tagName === 'svg')
    return { ...after, tagName: RUN, children: [whollyMarked(before, 'del', ''), whollyMarked(after, 'ins', '')] };
  if (before.children.some(isBlock) || after.children.some(isBlock))
    return withItemNumbers(refilled(after, mergeBlocks(before, after)));
  return refilled(after, mergeInline(before.children, after.children, after.tagName === 'pre'));
}
