import { XmlNodeStruct as Struct, xmlNodeGetContent, XmlNsStruct } from 'libxml2-wasm/lib/libxml2.mjs';
import { toHex } from '../../common/bytes.js';
import { memoize } from '../../common/memo.js';
import { XepError } from '../../common/problem.js';
import type { Landmark } from './landmarks.js';
import type { XmlDocument } from './libxml.js';
import { elementWith, type Element, type Node, type Place } from './tree.js';

/** XEP-0060 nests 10 deep and has 5,000 elements. */
export const MAX_DEPTH = 100;
export const MAX_NODES = 1_000_000;

/** The instruction that brackets each entity reference. No author can know its name. */
export const ENTITY_MARK = `e${toHex(crypto.getRandomValues(new Uint8Array(4)))}`;

const ELEMENT = 1;
const TEXT = 3;
const INSTRUCTION = 7;
const COMMENT = 8;

export class LimitError extends XepError {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message, 'Flatten or split the document.');
  }
}

/**
 * V8 keeps one copy of each property's name, and compares such strings by their address alone. Together with nodes of
 * one shape (see tree.ts), that saves 4% of a build of the XSF's site.
 */
const shared = memoize((name: string): string => Object.keys({ [name]: true })[0] ?? name, 1000);

function nameOf(node: number): string {
  const namespace = Struct.namespace(node);
  const prefix = namespace ? XmlNsStruct.prefix(namespace) : '';
  return shared(prefix ? `${prefix}:${Struct.name_(node)}` : Struct.name_(node));
}

function attributesOf(node: number): Record<string, string> {
  const attributes: Record<string, string> = {};
  for (let each = Struct.nsDef(node); each; each = XmlNsStruct.next(each)) {
    const prefix = XmlNsStruct.prefix(each);
    const uri = XmlNsStruct.href(each);
    if (uri) attributes[prefix ? `xmlns:${prefix}` : 'xmlns'] = uri;
  }
  for (let each = Struct.properties(node); each; each = Struct.next(each))
    attributes[nameOf(each)] = xmlNodeGetContent(each);
  return attributes;
}

/** One walk through a libxml2 document, in step with the landmarks of its text. */
class TreeReader {
  #next = 0;
  #nodes = 0;
  /** The place of the reference whose entity is being read. */
  #entity: Place | undefined;

  constructor(
    private readonly text: string,
    private readonly landmarks: Landmark[],
  ) {}

  element(node: number, depth: number): Element {
    const place = this.#entity ?? this.#take();
    if (depth > MAX_DEPTH) throw new LimitError(`elements nest deeper than the limit of ${MAX_DEPTH}`, place.start);
    const children = this.#children(node, depth);
    if (!this.#entity && this.text[place.end - 2] !== '/') {
      const closing = this.#take();
      place.inner = { start: place.end, end: closing.start };
      place.end = closing.end;
    }
    return elementWith(nameOf(node), attributesOf(node), children, place);
  }

  #children(parent: number, depth: number): Node[] {
    const children: Node[] = [];
    for (let node = Struct.children(parent); node; node = Struct.next(node)) {
      if (++this.#nodes > MAX_NODES)
        throw new LimitError(`the document has more than the limit of ${MAX_NODES} nodes`, this.#gap().end);
      const type = Struct.type(node);
      if (type === ELEMENT) children.push(this.element(node, depth + 1));
      else if (type === TEXT)
        children.push({ type: 'text', value: xmlNodeGetContent(node), place: this.#entity ?? this.#gap() });
      else if (type === COMMENT)
        children.push({ type: 'comment', value: xmlNodeGetContent(node), place: this.#entity ?? this.#take() });
      else if (type === INSTRUCTION) this.#instruction(Struct.name_(node));
    }
    return children;
  }

  /** An entity begins at one mark, and ends at the next. */
  #instruction(name: string): void {
    if (!this.#entity) {
      const { start, end } = this.#take();
      if (name === ENTITY_MARK) this.#entity = { start, end, entity: this.text.slice(start + 1, end - 1) };
    } else if (name === ENTITY_MARK) this.#entity = undefined;
  }

  /** The place of the next landmark, which is then passed. */
  #take(): Place {
    const landmark = this.landmarks[this.#next++];
    return { start: landmark?.start ?? 0, end: landmark?.end ?? 0 };
  }

  /** The place between the last landmark and the next. */
  #gap(): Place {
    return { start: this.landmarks[this.#next - 1]?.end ?? 0, end: this.landmarks[this.#next]?.start ?? 0 };
  }
}

/**
 * Copies a libxml2 document into plain nodes and frees it. `landmarks` are those of `text`, from its root tag on:
 * each node takes the next one as its place, and nodes between two entity marks take the reference's.
 *
 * This is the only file that reads libxml2-wasm's structs. Its public classes cannot show the instructions that mark
 * entities, and take 2.1 s to walk the XSF's XEPs where the structs take 0.6 s; a build walks them twice. The version
 * is pinned, and test/document/structs.test.ts fails if they change.
 */
export function readTree(document: XmlDocument, text: string, landmarks: Landmark[]): Element {
  try {
    return new TreeReader(text, landmarks).element((document.root as unknown as { _nodePtr: number })._nodePtr, 1);
  } finally {
    document.dispose();
  }
}
