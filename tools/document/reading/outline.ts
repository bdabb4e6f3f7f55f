import { countUp } from '../../common/collections.js';
import { compareText } from '../../common/problem.js';
import { areSameNodes } from '../xml/equal.js';
import {
  elementWith,
  childElements,
  element,
  isElement,
  isSection,
  isVerbatim,
  lineOf,
  text,
  textOf,
  withChildren,
  type Element,
  type Node,
} from '../xml/tree.js';
import { BARE, type Block } from './block.js';
import { isReference, isReferenceNote } from './citations.js';
import { readingOfRun, standsAlone } from './layout.js';
import { attributeText } from './text.js';

export interface OutlineSection {
  anchor?: string;
  number: string;
  topic: string;
  /** Its topic, anchor and depth, which a diff shows only where they change. */
  heading: Block[];
  blocks: Block[];
}

/** Elements that take one line together with their parts, where none of those holds a block. */
const ON_ONE_LINE = /^(tr|author|dependencies|supersedes|supersededby|tags|schemaloc)$/;

const bareBlock = (children: Node[], depth = 0, kind: Block['kind'] = 'text'): Block => ({
  kind,
  depth,
  content: elementWith(BARE, {}, children),
});

/** A line of our own words. `written` is what the document has, where the words do not show it exactly. */
function factBlock(words: string, written?: string): Block {
  const block = bareBlock([text(words)]);
  if (written !== undefined) block.content.attributes['written'] = written;
  return block;
}

function newSection(topic: string): OutlineSection {
  // No anchor of an author's begins with a line end.
  return { anchor: `\n${topic}`, number: '', topic, heading: [], blocks: [] };
}

/** By its words, the reading of the first reference that has them, and of its note. A diff shows those once. */
export type References = ReadonlyMap<string, Node[]>;

const isLayout = (node: Node | undefined): boolean =>
  !!node && !isElement(node) && (node.type === 'comment' || !node.value.trim());

export function referencesOf(root: Element): References {
  const references = new Map<string, Node[]>();
  const visit = ({ name, children }: Element, wasInHeader: boolean): void => {
    const inHeader = wasInHeader || name === 'header';
    children.forEach((node, index) => {
      if (standsAlone(node, inHeader)) visit(node as Element, inHeader);
      if (!isReference(node) || references.has(lineOf(node))) return;
      let end = index + 1;
      while (isLayout(children[end])) end++;
      const citation = readingOfRun(children.slice(index, end + 1));
      if (citation.length === 2 && isReferenceNote(citation, 1)) references.set(lineOf(node), citation);
    });
  };
  visit(root, false);
  return references;
}

/** Walks a reading once, and writes a line for each block, indented by its depth. */
class Outliner {
  readonly sections: OutlineSection[] = [];
  #subsections = new Map<OutlineSection, number>();

  constructor(private readonly references: References) {}

  /** Adds the content of a section, of the header or of a block. */
  content(nodes: Node[], section: OutlineSection, depth: number, inHeader: boolean): void {
    let run: Node[] = [];
    let subsection: Element | undefined;
    const placeAfterSubsection = (): void => {
      if (subsection) section.blocks.push(factBlock(`After the subsection "${subsection.attributes['topic'] ?? ''}":`));
      subsection = undefined;
    };
    const endRun = (): void => {
      if (run.length === 0) return;
      placeAfterSubsection();
      section.blocks.push(bareBlock(this.#withShortCitations(run), depth));
      run = [];
    };
    for (const node of nodes) {
      if (!isElement(node) || !standsAlone(node, inHeader)) {
        run.push(node);
        continue;
      }
      endRun();
      if (isSection(node)) {
        this.#section(node, section);
        subsection = node;
      } else {
        placeAfterSubsection();
        this.#block(node, section, depth, inHeader);
      }
    }
    endRun();
  }

  #section(node: Element, outer: OutlineSection): void {
    const { anchor, topic = '' } = node.attributes;
    const index = countUp(this.#subsections, outer);
    const number = outer.number ? `${outer.number}.${index}` : String(index);
    const heading = [
      factBlock(`Heading: ${topic}`, node.attributes['topic']),
      factBlock(`Anchor: ${anchor ?? 'none'}`, anchor),
      factBlock(`Level: ${number.split('.').length} (${node.name}${attributeText(node, 'topic', 'anchor')})`),
    ];
    const section = { anchor: anchor || undefined, number, topic, heading, blocks: [] };
    this.sections.push(section);
    this.content(node.children, section, 0, false);
  }

  #block(node: Element, section: OutlineSection, depth: number, inHeader: boolean): void {
    const { name, children } = node;
    const isAlone = (each: Node): boolean => standsAlone(each, inHeader);
    const isField = (each: Node): boolean => isElement(each) && isAlone(each) && !each.children.some(isAlone);
    if (isVerbatim(node)) {
      section.blocks.push({ kind: 'text', depth, content: withChildren(node, []) }, bareBlock(children, 0, 'code'));
    } else if (ON_ONE_LINE.test(name) && children.every(isField)) {
      const fields = childElements(node).map((field) => withChildren(field, this.#withShortCitations(field.children)));
      section.blocks.push({ kind: 'text', depth, content: withChildren(node, fields), hasFields: true });
    } else {
      const firstBlock = children.findIndex(isAlone);
      const own = firstBlock < 0 ? children : children.slice(0, firstBlock);
      section.blocks.push({ kind: 'text', depth, content: withChildren(node, this.#withShortCitations(own)) });
      if (firstBlock >= 0) this.content(children.slice(firstBlock), section, depth + 1, inHeader);
    }
  }

  /** A reference and its note become the reference's words. One that differs from the first with those words stays whole. */
  #withShortCitations(nodes: Node[]): Node[] {
    if (!nodes.some(isReference)) return nodes;
    const short: Node[] = [];
    for (const [index, node] of nodes.entries()) {
      if (isReferenceNote(nodes, index)) {
        const citation = nodes.slice(index - 1, index + 1);
        const words = textOf(citation[0]);
        const first = this.references.get(lineOf(citation[0]));
        if (first && areSameNodes(first, citation)) {
          short.splice(-1, 1, element('span', { class: 'ref' }, [text(words)]));
          continue;
        }
      }
      short.push(node);
    }
    return short;
  }
}

/** A reading as sections of lines, with nothing left out: the header first, and the references and revisions last. */
export function outlineOf(reading: Element, cited: References): OutlineSection[] {
  const outliner = new Outliner(cited);
  const header = newSection('Header');
  const front = newSection('Before the first section');
  const revisions = newSection('Revision history');
  const references = newSection('References');
  const headerElement = childElements(reading, 'header')[0];
  const fields = headerElement?.children ?? [];
  const isRevision = (node: Node): boolean => isElement(node) && node.name === 'revision';

  for (const node of [reading, headerElement ?? reading])
    header.heading.push(factBlock(`<${node.name}${attributeText(node)}>`));
  outliner.content(
    fields.filter((node) => !isRevision(node)),
    header,
    0,
    true,
  );
  outliner.content(
    reading.children.filter((node) => node !== headerElement),
    front,
    0,
    false,
  );
  outliner.content(fields.filter(isRevision), revisions, 0, true);
  references.blocks = [...cited].sort(([a], [b]) => compareText(a, b)).map(([, nodes]) => bareBlock(nodes));
  return [header, front, ...outliner.sections, references, revisions];
}
