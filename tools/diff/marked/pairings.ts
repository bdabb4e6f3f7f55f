/**
 * Carries an account's alignment through the stylesheets. Each aligned block gets an empty anchor before it, which every
 * stylesheet passes on. The anchor is then taken out of the HTML, and tells which element the block has become.
 */
import type { Element as HtmlElement } from 'hast';
import { BARE, type Block } from '../../document/reading/block.js';
import { descendants, element, type Element, type Node } from '../../document/xml/tree.js';
import type { AlignedBlock } from '../align/blocks.js';
import type { AlignedPart } from '../align/parts.js';
import { isTag } from './nodes.js';

export type Pairing = AlignedPart | AlignedBlock;

/** No id of a document's has this, since XML cannot. */
const PREFIX = '\0';

export class Pairings {
  readonly #ofSource = new Map<Element, Pairing>();
  readonly #ofPrepared = new Map<Element, Pairing>();
  readonly #ofId = new Map<unknown, Pairing>();
  readonly #ofHtml = new Map<HtmlElement, Pairing>();

  addSection(part: AlignedPart): void {
    for (const side of [part.before, part.after]) if (side?.section) this.#ofSource.set(side.section.element, part);
    for (const block of part.blocks) this.addBlock(block);
  }

  addBlock(aligned: AlignedBlock): void {
    const add = (block: Block | undefined): void => {
      if (block?.source && block.source.name !== BARE) this.#ofSource.set(block.source, aligned);
    };
    add(aligned.before);
    add(aligned.after);
    for (const part of aligned.parts) this.addBlock(part);
  }

  /** For the `onBlock` of a preparer. */
  readonly onBlock = (made: Element, source: Element): void => {
    const pairing = this.#ofSource.get(source);
    if (pairing) this.#ofPrepared.set(made, pairing);
  };

  /** Puts the anchors into a prepared tree. */
  addAnchors(tree: Element): void {
    const anchorFor = (node: Element): Element[] => {
      const pairing = this.#ofPrepared.get(node);
      if (!pairing) return [];
      const id = `${PREFIX}${this.#ofId.size}`;
      this.#ofId.set(id, pairing);
      return [element('anchor', { id })];
    };
    for (const parent of descendants(tree))
      if (parent.children.some((node) => node.type === 'element' && this.#ofPrepared.has(node)))
        parent.children = parent.children.flatMap((node): Node | Node[] =>
          node.type === 'element' ? [...anchorFor(node), node] : node,
        );
  }

  /** Takes the anchors out of what a stylesheet made of that tree. */
  takeAnchors(parent: HtmlElement): void {
    const kept: HtmlElement['children'] = [];
    let waiting: Pairing | undefined;
    for (const node of parent.children) {
      const announced = isTag(node) ? this.#ofId.get(node.properties['id'] ?? node.properties['name']) : undefined;
      if (!announced) kept.push(node);
      if (!announced && isTag(node)) {
        if (waiting) this.#ofHtml.set(node, waiting);
        this.takeAnchors(node);
      }
      waiting = announced;
    }
    parent.children = kept;
  }

  /** Nothing for what the page adds of its own, such as its contents, and for a block in one that has not changed. */
  of(node: HtmlElement): Pairing | undefined {
    return this.#ofHtml.get(node);
  }

  /** Lets an element stand for another. */
  pass(from: HtmlElement, to: HtmlElement): void {
    const pairing = this.of(from);
    if (pairing) this.#ofHtml.set(to, pairing);
  }
}

export const isSection = (pairing: Pairing | undefined): pairing is AlignedPart => !!pairing && 'heading' in pairing;
