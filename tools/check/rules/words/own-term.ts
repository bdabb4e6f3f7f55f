import { tally } from '../../../common/collections.js';
import { memoize } from '../../../common/memo.js';
import { slipsBetween } from '../../../common/words.js';
import { isVerbatim, textOf } from '../../../document/xml/tree.js';
import { tagsOf } from '../../../xmpp/examples/tags.js';
import type { Subject } from '../../subject.js';
import type { Finding, Rule } from '../rule.js';

/** How many times as often the right term is written. */
const USUAL = 4;

/** Two forms of one word, as `item` and `items` or `enable` and `enabled`, are often both meant. */
const isInflection = (a: string, b: string): boolean =>
  ['s', 'd'].some((ending) => a + ending === b || b + ending === a);
const sorted = (text: string): string => [...text].sort().join('');

/** Abbreviations with two letters swapped, and two-word terms with a letter lost. */
function* terms(subject: Subject): Iterable<Finding> {
  const found = [...subject.inProse(/\b(?:[A-Z]{4,8}|[A-Z][a-z]{2,} [A-Z][a-z]{3,})\b/g)];
  const { text } = subject.document.source;
  const counts = tally(found.map(({ match }) => match[0]));
  const inExamples = tally(subject.examples.flatMap(({ block }) => textOf(block).match(/\b[A-Z]{4,8}\b/g) ?? []));
  const usual = [...counts, ...inExamples].filter(([, count]) => count > 1).slice(0, 200);
  const timesWritten = memoize((term: string) => text.split(term).length - 1);
  const meanings = new Map<string, string | undefined>();
  for (const [term, count] of counts) {
    const isSlipFor = ([other]: [string, number]): boolean =>
      Math.abs(other.length - term.length) < 2 &&
      (term.includes(' ')
        ? other.length > term.length && !isInflection(term, other) && !other.startsWith(term)
        : other !== term && sorted(other) === sorted(term)) &&
      slipsBetween(term, other) === 1 &&
      timesWritten(other) >= USUAL * count;
    meanings.set(term, usual.find(isSlipFor)?.[0]);
  }
  for (const {
    at,
    match: [term],
  } of found) {
    const meant = meanings.get(term);
    if (meant) yield { at, message: `"${term}" is almost a term of this document`, hint: `Did you mean "${meant}"?` };
  }
}

/** Elements that the prose names, and that are a slip from one in the examples. */
function* elements(subject: Subject): Iterable<Finding> {
  const shown = subject.elements.filter(isVerbatim).flatMap(tagsOf);
  const names = new Set(
    shown.flatMap(({ name, attributes }) => [name, name === 'element' ? (attributes['name'] ?? '') : name]),
  );
  const unknown = [...subject.inProse(/<([a-z][\w-]{4,60})\/?>/g)].filter(
    ({ match: [, name = ''] }) => !names.has(name),
  );
  for (const {
    at,
    match: [, name = ''],
  } of unknown.slice(0, 200)) {
    const isNear = (other: string): boolean =>
      (slipsBetween(name, other) === 1 && !isInflection(name, other)) ||
      (other.includes('-') && name.endsWith(`-${other}`));
    const meant = [...names].find(isNear);
    if (meant && unknown.filter(({ match }) => match[1] === name).length < 3)
      yield { at, message: `<${name}> is almost an element of the examples`, hint: `Did you mean <${meant}>?` };
  }
}

/** No dictionary knows these. A name that the prose uses three times is meant. */
export const ownTerm: Rule = {
  id: 'own-term',
  severity: 'warning',
  summary: "The prose spells the document's own terms and elements as the rest of it does.",
  check: (subject) => [...terms(subject), ...elements(subject)],
};
