import { countUp } from '../../common/collections.js';
import { compareText } from '../../common/problem.js';
import {
  childElements,
  element,
  isElement,
  isSection,
  isVerbatim,
  text,
  textOf,
  type Element,
  type Node,
} from '../xml/tree.js';
import { isReferenceNote } from './citations.js';
import { exactText, standsAlone } from './layout.js';
import { attributeText, markedText } from './text.js';

/** A paragraph, list item, row, caption or header field on one line; or an example, line for line. */
export interface Block {
  kind: 'text' | 'code';
  /** What a diff shows. */
  text: string;
  /** The same as XML. Two blocks are equal only if this is. */
  exact: string;
}

export interface OutlineSection {
  anchor?: string;
  number: string;
  topic: string;
  /** Its topic, anchor and depth, which a diff shows only where they change. */
  heading: Block[];
  blocks: Block[];
}

/** What begins the line of an element. Any other element's line begins with its name. */
const LABELS = new Map(
  Object.entries({
    ...{ p: '', li: '•', ul: 'List:', ol: 'Numbered list:', dl: 'Definitions:', di: '•', dt: 'Term:', dd: 'Meaning:' },
    ...{ tr: 'Row:', td: 'Cell:', th: 'Heading cell:', blockquote: 'Quotation:', div: 'Group:', cve: 'CVE:' },
    ...{ lastcall: 'Last Call:', sig: 'SIG:', supersededby: 'Superseded by:', shortname: 'Short name:' },
    ...{ schemaloc: 'Schema:', councilnote: 'Council note:' },
  }),
);

/** Elements that take one line together with their parts, where none of those holds a block. */
const ON_ONE_LINE = /^(tr|author|dependencies|supersedes|supersededby|tags|schemaloc)$/;

/** Elements whose parts need no label, because the line's own says what they are. */
const UNLABELLED = /^(td|spec|tag)$/;

function labelOf(node: Element): string {
  const { name, attributes } = node;
  const label = LABELS.get(name) ?? `${name.charAt(0).toUpperCase()}${name.slice(1)}:`;
  const others = attributeText(node, 'caption').trim();
  return [label, others && `(${others})`, attributes['caption']].filter(Boolean).join(' ');
}

const textBlock = (words: string, exact = words): Block => ({ kind: 'text', text: words, exact });

function newSection(topic: string): OutlineSection {
  // No anchor of an author's begins with a line end.
  return { anchor: `\n${topic}`, number: '', topic, heading: [], blocks: [] };
}

/** Walks a reading once, and writes a line for each block, indented by its depth. */
class Outliner {
  readonly sections: OutlineSection[] = [];
  /** By its words, the first reference that has them. A diff shows its link and note once, however often it is cited. */
  readonly references = new Map<string, Block>();
  #subsections = new Map<OutlineSection, number>();

  /** Adds the content of a section, of the header or of a block. */
  content(nodes: Node[], section: OutlineSection, depth: number, inHeader: boolean): void {
    let run: Node[] = [];
    let subsection: Element | undefined;
    const placeAfterSubsection = (): void => {
      if (subsection) section.blocks.push(textBlock(`After the subsection "${subsection.attributes['topic'] ?? ''}":`));
      subsection = undefined;
    };
    const endRun = (): void => {
      if (run.length === 0) return;
      placeAfterSubsection();
      this.#line(section, depth, '', '#text', run);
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
      textBlock(`Heading: ${topic}`, `topic ${node.attributes['topic']}`),
      textBlock(`Anchor: ${anchor ?? 'none'}`, `anchor ${JSON.stringify(anchor)}`),
      textBlock(`Level: ${number.split('.').length} (${node.name}${attributeText(node, 'topic', 'anchor')})`),
    ];
    const section = { anchor: anchor || undefined, number, topic, heading, blocks: [] };
    this.sections.push(section);
    this.content(node.children, section, 0, false);
  }

  #block(node: Element, section: OutlineSection, depth: number, inHeader: boolean): void {
    const { name, children } = node;
    const tag = exactText([{ ...node, children: [] }]);
    const isAlone = (each: Node): boolean => standsAlone(each, inHeader);
    const isSimplePart = (each: Node): boolean => isElement(each) && isAlone(each) && !each.children.some(isAlone);
    if (isVerbatim(node)) {
      this.#line(section, depth, labelOf(node), tag, []);
      section.blocks.push({ kind: 'code', text: markedText(children), exact: exactText(children) });
    } else if (ON_ONE_LINE.test(name) && children.every(isSimplePart)) {
      const parts = childElements(node).map((part) => {
        const label = UNLABELLED.test(part.name) && !attributeText(part) ? '' : `${part.name}${attributeText(part)}: `;
        return label + markedText(this.#withShortCitations(part.children));
      });
      const words = `${'  '.repeat(depth)}${labelOf(node)} ${parts.join(' | ')}`.trimEnd();
      const exact = childElements(node).map((part) => ({ ...part, children: this.#withShortCitations(part.children) }));
      section.blocks.push(textBlock(words, `${depth} ${tag}${exactText(exact)}`));
    } else {
      const firstBlock = children.findIndex(isAlone);
      const ownLength = firstBlock < 0 ? children.length : firstBlock;
      this.#line(section, depth, labelOf(node), tag, children.slice(0, ownLength));
      this.content(children.slice(ownLength), section, depth + 1, inHeader);
    }
  }

  #line(section: OutlineSection, depth: number, label: string, tag: string, nodes: Node[]): void {
    const short = this.#withShortCitations(nodes);
    const words = [label, markedText(short)].filter(Boolean).join(' ') || '(an empty paragraph)';
    section.blocks.push(textBlock('  '.repeat(depth) + words, `${depth} ${tag}${exactText(short)}`));
  }

  /** A reference and its note become the reference's words. One that differs from the first with those words stays whole. */
  #withShortCitations(nodes: Node[]): Node[] {
    const short: Node[] = [];
    for (const [index, node] of nodes.entries()) {
      if (isReferenceNote(nodes, index)) {
        const citation = nodes.slice(index - 1, index + 1);
        const words = textOf(citation[0]);
        const whole = textBlock(markedText(citation), exactText(citation));
        if (!this.references.has(words)) this.references.set(words, whole);
        if (this.references.get(words)?.exact === whole.exact) {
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
export function outlineOf(reading: Element): OutlineSection[] {
  const outliner = new Outliner();
  const header = newSection('Header');
  const front = newSection('Before the first section');
  const revisions = newSection('Revision history');
  const references = newSection('References');
  const headerElement = childElements(reading, 'header')[0];
  const fields = headerElement?.children ?? [];
  const isRevision = (node: Node): boolean => isElement(node) && node.name === 'revision';

  for (const node of [reading, headerElement ?? reading])
    header.heading.push(textBlock(`<${node.name}${attributeText(node)}>`));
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
  references.blocks = [...outliner.references].sort(([a], [b]) => compareText(a, b)).map(([, block]) => block);
  return [header, front, ...outliner.sections, references, revisions];
}
