// Most of two versions is the same. Taking that out first lets every later step work on the rest.

import { squash } from '../common/words.js';
import { standsAlone } from '../document/reading/layout.js';
import { isSameNode } from '../document/xml/equal.js';
import { child, isElement, isSection, withChildren, type Element, type Node } from '../document/xml/tree.js';
import { namesakes, type Both } from './namesakes.js';

const isSubsection = (node: Node): node is Element => isElement(node) && isSection(node);
const holdsSection = (node: Node): boolean => isElement(node) && (isSection(node) || node.children.some(holdsSection));

/** Every section, or nothing if one stands inside a block, where taking the block out would change the numbers. */
export function sectionsIn({ children }: Element, found: Element[] = []): Element[] | undefined {
  for (const node of children) {
    if (isSubsection(node)) found.push(node);
    if (isSubsection(node) ? !sectionsIn(node, found) : holdsSection(node)) return undefined;
  }
  return found;
}

/**
 * Two runs of siblings without what both begin and end with. The shared block next to a change stays, since it may be
 * the sentence that opens a changed list, or the list that a changed sentence opens.
 */
function withoutSharedEnds({ before, after }: Both<Node[]>, inHeader: boolean): Both<Node[]> {
  const shortest = Math.min(before.length, after.length);
  const isSharedAt = (index: number): boolean => isSameNode(before.at(index) as Node, after.at(index) as Node);
  let head = 0;
  while (head < shortest && isSharedAt(head)) head++;
  if (head === before.length && head === after.length) return { before: [], after: [] };
  let tail = 0;
  while (head + tail < shortest && isSharedAt(-tail - 1)) tail++;

  const isBlock = (node: Node): boolean => standsAlone(node, inHeader);
  const start = Math.max(0, before.slice(0, head).findLastIndex(isBlock));
  const firstAfter = before.slice(before.length - tail).findIndex(isBlock);
  const dropped = firstAfter < 0 ? 0 : tail - firstAfter - 1;
  return { before: before.slice(start, before.length - dropped), after: after.slice(start, after.length - dropped) };
}

/** What stands in a section before its first subsection, and the rest. */
function partsOf({ children }: Element): { own: Node[]; rest: Node[] } {
  const end = children.findIndex(isSubsection);
  return end < 0 ? { own: children, rest: [] } : { own: children.slice(0, end), rest: children.slice(end) };
}

/**
 * Two documents without the blocks with which a section, or the header, begins and ends in both. What is left differs
 * exactly where the whole documents do. Every section stays, and every block that stays is the document's own node.
 */
export function abridge(roots: Both<Element>, sections: Both<Element[] | undefined>): Both<Element> {
  if (!sections.before || !sections.after) return roots;
  const pairs = namesakes(
    { before: sections.before, after: sections.after },
    ({ attributes: { anchor, topic = '' } }) => ({ anchor, topic: squash(topic) }),
  );
  const olderHeader = child(roots.before, 'header');
  const newerHeader = child(roots.after, 'header');
  if (olderHeader && newerHeader) pairs.push({ before: olderHeader, after: newerHeader });

  const kept = new Map<Element, Node[]>();
  for (const pair of pairs) {
    // An attribute such as `style` can change how the same content reads.
    if (!isSameNode(withChildren(pair.before, []), withChildren(pair.after, []))) continue;
    const before = partsOf(pair.before);
    const after = partsOf(pair.after);
    const own = withoutSharedEnds({ before: before.own, after: after.own }, pair.before === olderHeader);
    kept.set(pair.before, own.before.concat(before.rest)).set(pair.after, own.after.concat(after.rest));
  }
  const shortened = (parent: Element): Element =>
    withChildren(
      parent,
      (kept.get(parent) ?? parent.children).map((node) =>
        isElement(node) && (isSection(node) || kept.has(node)) ? shortened(node) : node,
      ),
    );
  return { before: shortened(roots.before), after: shortened(roots.after) };
}
