import type { Paragraph, RootContent } from 'mdast';
import { initialsOf } from '../../document/edits/new-revision.js';
import { element, lineOf } from '../../document/xml/tree.js';
import { squash } from '../../repository/words.js';
import { authorParts } from '../header-fields.js';
import { unmark, writePlain } from '../marks.js';
import { plainText, withBraces } from './blocks.js';
import type { Reading } from './context.js';
import { textValue, type Value } from './front-matter.js';
import { itemsOf } from './header.js';

const BYLINE = /^[*_]*(?:Authors?[*_]*:[*_]*|By:?) +(.+?)[*_]*$/i;

/** An abstract is text alone: it has no notes, and a citation is only its name. */
function abstractOf(reading: Reading, node: Paragraph): string {
  const named = lineOf(element('', {}, withBraces(reading, node)[0])).replace(
    /\uFDD0([^;]+);/g,
    (whole, name: string) => {
      const value = reading.entities(name) ?? '';
      const [, series, number] = /^(xep|rfc)(\d+)$/.exec(name) ?? [];
      if (series) return series === 'xep' ? `XEP-${number}` : `RFC ${Number(number)}`;
      return value.includes('<') ? squash(value.replace(/<note>[^]*<\/note>|<[^<>]*>/g, '')) : whole;
    },
  );
  return unmark(writePlain(named));
}

/** Takes the title, the authors and the abstract that the front matter lacks from the top of the text. Returns the rest. */
export function takeFromText(reading: Reading, fields: Map<string, Value>): RootContent[] {
  const nodes = [...reading.nodes];
  const textOf = (node: RootContent | undefined): string =>
    node?.type === 'heading' || node?.type === 'paragraph'
      ? unmark(writePlain(plainText(withBraces(reading, node)[0])))
      : '';
  const [first] = nodes;
  const isOnlyOfItsRank =
    first?.type === 'heading' &&
    nodes.every((each) => each === first || each.type !== 'heading' || each.depth > first.depth);
  const isTitle = fields.has('title')
    ? !fields.has('abstract') && textOf(first) === fields.get('title')?.text
    : isOnlyOfItsRank || !fields.has('author');
  if (first?.type === 'heading' && isTitle && !fields.has('header'))
    fields.set('title', textValue(textOf(nodes.shift()), reading.place(first)));

  const [second] = nodes;
  const byline =
    second?.type === 'paragraph' && !fields.has('author') && BYLINE.exec(unmark(reading.written(second)))?.[1];
  if (byline) {
    const place = reading.place(nodes.shift() as RootContent);
    fields.set('author', { place, list: byline.split(/,? and |, /).map((name) => textValue(name, place)) });
  }
  const opening = nodes.find((node) => node.type === 'paragraph');
  if (opening && !fields.has('abstract'))
    fields.set('abstract', textValue(abstractOf(reading, opening), reading.place(opening)));
  return nodes;
}

/** Fills in what a first draft need not say. Returns the lines that only its author can add. */
export function completeFields(fields: Map<string, Value>, today: string): string[] {
  if (fields.has('header')) return [];
  const [title, authors] = [fields.get('title'), itemsOf(fields.get('author')).filter(({ text }) => text !== '')];
  const label = `XEP-${fields.get('number')?.text}: `;
  if (title?.text?.startsWith(label)) title.text = title.text.slice(label.length);
  if (!fields.has('revision')) {
    const names = authors.map(({ text = '', map }) =>
      [...(map ?? Object.entries(authorParts(text)))]
        .flatMap(([key, part]) => (key.endsWith('name') ? (typeof part === 'string' ? part : part.text) : []))
        .join(' '),
    );
    const revision = {
      version: '0.0.1',
      date: fields.get('date')?.text ?? today,
      initials: names.map(initialsOf).join('/'),
      remark: 'First draft.',
    };
    const place = fields.get('date')?.place ?? { start: 0, end: 0 };
    fields.set('revision', {
      place,
      map: new Map(Object.entries(revision).map(([key, text]) => [key, textValue(text, place)])),
    });
  }
  return [
    ...(title ? [] : ['title: Its Title']),
    ...(authors.length > 0 ? [] : ['author: Your Name <you@example.org>']),
    ...(fields.has('abstract') ? [] : ['abstract: What it makes possible.']),
  ];
}
