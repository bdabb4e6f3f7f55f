import type { Heading, Paragraph, RootContent } from 'mdast';
import { squash } from '../../common/words.js';
import { initialsOf } from '../../document/edits/new-revision.js';
import { element, lineOf } from '../../document/xml/tree.js';
import { authorParts } from '../header-fields.js';
import { unmark, writePlain } from '../marks.js';
import { attributeTextOf, withBraces, reportStrays } from './blocks.js';
import type { ParsedMarkdown } from './context.js';
import { itemsOf, textValue, type Value, NOWHERE } from './front-matter.js';
import { authorsIn } from './typed-fields.js';

const BYLINE = /^[*_]*(?:Authors?[*_]*:[*_]*|(By):?) +(.+?)[*_]*$/i;
/** Two to five words with capitals, with such as "van" or "de" between them. */
const NAME =
  /^\p{Lu}[\p{L}.'’-]*(?: (?:\p{Lu}[\p{L}.'’-]*|v[ao]n|d[aeiou]|de[lnr]|l[ae]|ter|bin|al)){0,3} \p{Lu}[\p{L}'’-]*$/u;

/** The authors that a line below the title names. A sentence may begin with "By" too, so there only names count. */
function bylineOf(parsed: ParsedMarkdown, node: Paragraph): Value | undefined {
  const [, by, names] = BYLINE.exec(unmark(parsed.written(node))) ?? [];
  if (!names) return undefined;
  const line = textValue(names, parsed.place(node));
  if (!by) return line;
  const isPerson = ({ text = '' }: Value): boolean =>
    NAME.test(text.replace(/ *<[^<>]*>/g, '')) || /^\S+ <\S+@\S+>$/.test(text);
  if (!authorsIn(line).every(isPerson)) return undefined;
  if (!names.includes('@'))
    parsed.inform(
      node,
      `"${names}" is taken as the author, and is not shown here`,
      'Write "Author:" in place of "By".',
    );
  return line;
}

/** An abstract is text alone: it has no notes, and a citation is only its name. */
function abstractOf(parsed: ParsedMarkdown, node: Paragraph): string {
  const named = lineOf(element('', {}, withBraces(parsed, node)[0])).replace(
    /\uFDD0([^;]+);/g,
    (whole, name: string) => {
      const value = parsed.file.entities(name) ?? '';
      const [, series, number] = /^(xep|rfc)(\d+)$/.exec(name) ?? [];
      if (series) return series === 'xep' ? `XEP-${number}` : `RFC ${Number(number)}`;
      return value.includes('<') ? squash(value.replace(/<note>[^]*<\/note>|<[^<>]*>/g, '')) : whole;
    },
  );
  return unmark(writePlain(named));
}

/** Takes the title, the authors and the abstract that the front matter lacks from the top of the text. Returns the rest. */
export function takeFromText(parsed: ParsedMarkdown, fields: Map<string, Value>): RootContent[] {
  const nodes = [...parsed.nodes];
  const textOf = (node: Heading): string => unmark(writePlain(attributeTextOf(parsed, withBraces(parsed, node)[0])));

  const [first] = nodes;
  const isOnlyOfItsRank =
    first?.type === 'heading' &&
    nodes.every((each) => each === first || each.type !== 'heading' || each.depth > first.depth);
  const isTitle = fields.has('title')
    ? !(fields.has('abstract') && parsed.file.isExact) &&
      first?.type === 'heading' &&
      textOf(first) === fields.get('title')?.text
    : isOnlyOfItsRank || !fields.has('author');
  if (first?.type === 'heading' && isTitle && !fields.has('header')) {
    nodes.shift();
    fields.set('title', textValue(textOf(first), parsed.place(first)));
    reportStrays(parsed, first, withBraces(parsed, first)[1], 'This heading is the title, which has no attributes.');
  }

  const [second] = nodes;
  const byline =
    second?.type === 'paragraph' && !fields.has('author') && !fields.has('authors') && bylineOf(parsed, second);
  if (byline) {
    nodes.shift();
    fields.set('author', byline);
  }
  const opening = nodes.find((node) => node.type === 'paragraph');
  if (opening && !fields.has('abstract'))
    fields.set('abstract', textValue(abstractOf(parsed, opening), parsed.place(opening)));
  return nodes;
}

/** Fills in what a first draft need not say. Returns the lines that only its author can add. */
export function completeFields(fields: Map<string, Value>, today: string): string[] {
  if (fields.has('header')) return [];
  const title = fields.get('title');
  const authors = itemsOf(fields.get('author')).filter(({ text }) => text !== '');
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
    const place = fields.get('date')?.place ?? NOWHERE;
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
