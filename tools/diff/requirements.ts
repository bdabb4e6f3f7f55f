import type { Speller } from '../document/text/citations.js';
import type { OutlineSection } from '../document/text/outline.js';
import type { Element } from '../document/xml/tree.js';
import { readSentences } from '../xmpp/requirements/requirements.js';
import { pairUp, wordPieces, type Piece } from './pieces.js';

/** A sentence with a key word of RFC 2119. `changed`: its key words differ. `reworded`: only its other words do. */
export interface RequirementChange {
  change: 'added' | 'removed' | 'changed' | 'reworded';
  /** The section's number and topic. */
  where: string;
  pieces: Piece[];
}

interface Sentence {
  text: string;
  where: string;
  keyWords: string;
}

export const headingOf = ({ number, topic }: Pick<OutlineSection, 'number' | 'topic'>): string =>
  `${number} ${topic}`.trim();

function sentencesOf(root: Element, spell: Speller): Sentence[] {
  return readSentences(root, { spell, all: true }).sentences.map(({ key, text, items, section, keyWords }) => ({
    text: `${key} ${text} ${items}`.trim(),
    where: section,
    keyWords: keyWords.join(),
  }));
}

/** Those of `mine` that have no equal among `theirs`. An equal in the same section is used up first; one that only moved is no change. */
function without(mine: Sentence[], theirs: Sentence[]): Sentence[] {
  let [rest, others] = [mine, theirs];
  for (const keyOf of [
    ({ text, where }: Sentence) => `${where.replace(/^[\d.]+ /, '')}\n${text}`,
    ({ text }: Sentence) => text,
  ]) {
    const stock = new Map<string, Sentence[]>();
    for (const each of others) if (!stock.get(keyOf(each))?.push(each)) stock.set(keyOf(each), [each]);
    rest = rest.filter((each) => !stock.get(keyOf(each))?.pop());
    others = [...stock.values()].flat();
  }
  return rest;
}

export function changedRequirements(before: Element, after: Element, spell: Speller): RequirementChange[] {
  const [old, now] = [sentencesOf(before, spell), sentencesOf(after, spell)];
  const [gone, come] = [without(old, now), without(now, old)];
  const partners = pairUp(gone, come, ({ text }) => text);
  const paired = new Set(partners.values());
  const changes = come.flatMap((sentence): RequirementChange | [] => {
    const { text, where, keyWords } = sentence;
    const partner = partners.get(sentence);
    if (!keyWords && !partner?.keyWords) return [];
    if (!partner) return { change: 'added', where, pieces: [{ text, mark: 'added' }] };
    return {
      change: partner.keyWords === keyWords ? 'reworded' : 'changed',
      where,
      pieces: wordPieces(partner.text, text),
    };
  });
  const removed = gone
    .filter((each) => each.keyWords && !paired.has(each))
    .map(({ text, where }): RequirementChange => ({ change: 'removed', where, pieces: [{ text, mark: 'removed' }] }));
  return [
    ...changes.filter(({ change }) => change !== 'reworded'),
    ...removed,
    ...changes.filter(({ change }) => change === 'reworded'),
  ];
}
