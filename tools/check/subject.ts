import { headerElement, type XepDocument } from '../document/document.js';
import type { Edit } from '../document/edits/edit.js';
import { revisionParts, type Revision, type RevisionParts } from '../document/header.js';
import { attributeRange } from '../document/xml/landmarks.js';
import {
  child,
  childElements,
  descendants,
  isVerbatim,
  lineOf,
  type Element,
  type Text,
} from '../document/xml/tree.js';
import { specNumber } from '../document/vocabulary.js';
import { loneContext } from '../render/context.js';
import { prepare, type Prepared } from '../render/prepare/prepare.js';
import type { Config } from '../repository/config.js';
import type { Corpus } from './corpus.js';

/** A match in a document's prose. `replace` is missing where the words are not written there as they read. */
export interface ProseMatch {
  at: number;
  match: RegExpExecArray;
  replace(text: string): Edit | undefined;
}

function proseOf(parent: Element, found: Text[] = []): Text[] {
  for (const node of parent.children) {
    if (node.type === 'text' && !node.place?.entity) found.push(node);
    else if (
      node.type === 'element' &&
      !isVerbatim(node) &&
      !/^(tt|revision|author|blockquote|cite|shortname|url|ns|tag)$/.test(node.name)
    )
      proseOf(node, found);
  }
  return found;
}

/** A document under check, with the views of it that several rules share. */
export class Subject {
  readonly elements: Element[];
  readonly config: Config;
  #prepared: Prepared | undefined;
  #prose: Text[] | undefined;

  constructor(
    readonly document: XepDocument,
    readonly corpus: Corpus,
    readonly today: string,
  ) {
    this.elements = descendants(document.root);
    this.config = corpus.repository.config;
  }

  /** The document as its page would show it. */
  get prepared(): Prepared {
    return (this.#prepared ??= prepare(this.document, loneContext('site'), this.config));
  }

  named(name: string): Element[] {
    return this.elements.filter((each) => each.name === name);
  }

  field(name: string): Element | undefined {
    return headerElement(this.document, name);
  }

  /** The revisions, newest first, each with its elements. */
  get revisions(): (Revision & { parts: RevisionParts })[] {
    const parts = revisionParts(child(this.document.root, 'header'));
    return this.document.header.revisions.map((revision, index) => ({ ...revision, parts: parts[index] ?? {} }));
  }

  /** The XEPs that a header field's `<spec>`s name. */
  specs(field: string): { node: Element; number: string }[] {
    return childElements(this.field(field), 'spec').flatMap((node) => {
      const number = specNumber(lineOf(node));
      return number ? { node, number } : [];
    });
  }

  /** Where an attribute's value is written; for an element from an entity, where that is used. */
  attributeAt(node: Element, name: string): number | Element {
    return (
      (node.place && !node.place.entity
        ? attributeRange(this.document.source.text, node.place.start, name)?.start
        : undefined) ?? node
    );
  }

  /** An edit that sets an element's text, unless it comes from an entity or holds markup. */
  setText(node: Element | undefined, text: string): Edit | undefined {
    const inner = node?.place?.inner;
    return inner && !/[<&]/.test(this.document.source.text.slice(inner.start, inner.end))
      ? { ...inner, text }
      : undefined;
  }

  /** Searches the author's own prose: not examples, code, quotations, names, past revisions or entities. */
  *inProse(pattern: RegExp): Iterable<ProseMatch> {
    const { source, root } = this.document;
    for (const node of (this.#prose ??= proseOf(root))) {
      if (node.value.search(pattern) < 0) continue;
      const offsetOf = source.offsetsIn(node);
      for (const match of node.value.matchAll(pattern)) {
        const [start, end] = [offsetOf(match.index), offsetOf(match.index + match[0].length)];
        const isLiteral = source.text.slice(start, end).replaceAll('\r\n', '\n') === match[0];
        yield { at: start, match, replace: (text) => (isLiteral ? { start, end, text } : undefined) };
      }
    }
  }

  /** Where a character of an element's whole text is written. */
  offsetInText(block: Element, index: number): number {
    let rest = index;
    const find = (parent: Element): number | undefined => {
      for (const node of parent.children) {
        if (node.type === 'text' && rest < node.value.length) return this.document.source.offsetsIn(node)(rest);
        if (node.type === 'text') rest -= node.value.length;
        const found = node.type === 'element' ? find(node) : undefined;
        if (found !== undefined) return found;
      }
      return undefined;
    };
    return find(block) ?? block.place?.inner?.end ?? block.place?.start ?? 0;
  }
}
