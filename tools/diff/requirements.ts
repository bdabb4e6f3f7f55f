import { withoutEquals } from '../common/collections.js';
import { lazy } from '../common/memo.js';
import { KEY_WORDS } from '../document/vocabulary.js';
import { isElement } from '../document/xml/tree.js';
import { findSentences, type SentenceOptions } from '../xmpp/requirements/requirements.js';
import { meaningOf } from '../xmpp/requirements/wording.js';
import type { BlockTexts } from './blocks.js';
import { pairUp } from './pair-up.js';
import { wordPieces, type Piece } from './pieces.js';
import type { SectionChange } from './sections.js';
import type { ReadVersion } from './version.js';

/** A sentence with a key word of RFC 2119. `changed`: its key words differ. `reworded`: something else in it does. */
export interface RequirementChange {
  change: 'added' | 'removed' | 'changed' | 'reworded';
  /** The section's number and topic. */
  where: string;
  pieces: Piece[];
}

/** A sentence as the diff compares it. */
interface ComparedSentence {
  where: string;
  /** Empty if it is no requirement. */
  keyWords: string;
  /** All that it means. */
  text(): string;
}

function sentencesOf({ root, namer }: ReadVersion, options: Required<SentenceOptions>): ComparedSentence[] {
  return findSentences(root, options).sentences.map((sentence) => ({
    where: sentence.section,
    keyWords: sentence.keyWords.join(),
    text: lazy(() => meaningOf(sentence, (nodes) => (nodes.some(isElement) ? namer()(nodes) : nodes))),
  }));
}

const textOf = (sentence: ComparedSentence): string => sentence.text();
const numberOf = (where: string): string => where.replace(/ .*/s, '');
const topicOf = ({ where }: Pick<ComparedSentence, 'where'>): string => where.replace(/^[\d.]+ /, '');

/** Those of `mine` that have no equal among `theirs`. An equal in the same section is used up first; one that only moved is no change. */
function missingFrom(theirs: ComparedSentence[], mine: ComparedSentence[]): ComparedSentence[] {
  return withoutEquals(mine, theirs, [(sentence) => `${topicOf(sentence)}\n${sentence.text()}`, textOf]);
}

/** The older self of each newer requirement, and the newer self of those that have lost their key words. */
function findPartners(
  before: ReadVersion,
  after: ReadVersion,
  gone: ComparedSentence[],
  come: ComparedSentence[],
): Map<ComparedSentence, ComparedSentence> {
  const partners = pairUp(gone, come, textOf);
  const paired = new Set(partners.values());
  const stillGone = gone.filter((each) => !paired.has(each));
  const stillCome = come.filter((each) => !partners.has(each));
  if (stillGone.length + stillCome.length === 0) return partners;
  // "should" may have become "SHOULD", or the other way round, in the same section.
  const topics = new Set([...stillGone, ...stillCome].map(topicOf));
  const nearby = (side: ReadVersion): ComparedSentence[] =>
    sentencesOf(side, { all: true, only: (where) => topics.has(topicOf({ where })) }).filter(
      ({ keyWords }) => !keyWords,
    );
  const older = lazy(() => nearby(before));
  const newer = lazy(() => nearby(after));
  if (stillCome.length > 0 && older().length > 0)
    for (const [sentence, partner] of pairUp(missingFrom(newer(), older()), stillCome, textOf))
      partners.set(sentence, partner);
  if (stillGone.length > 0 && newer().length > 0)
    for (const [sentence, partner] of pairUp(stillGone, missingFrom(older(), newer()), textOf))
      partners.set(sentence, partner);
  return partners;
}

/**
 * Whether a requirement can have changed in a section that has not: a title leads to another work, or the note of a
 * reference has a key word. Also if the outlines show no change at all, since the difference may be one that they lack.
 */
function mayDifferAnywhere(before: ReadVersion, after: ReadVersion, sections: SectionChange<BlockTexts>[]): boolean {
  const references = sections.find(({ heading, from, to }) => heading === 'References' && !from && !to);
  if (!references) return sections.length === 0;
  if (references.blocks.some((block) => (block.before + block.after).search(KEY_WORDS) >= 0)) return true;
  return [...before.works()].some(([title, work]) => (after.works().get(title) ?? work) !== work);
}

export function changedRequirements(
  olderPart: ReadVersion,
  newerPart: ReadVersion,
  sections: SectionChange<BlockTexts>[],
): RequirementChange[] {
  const isAnywhere = mayDifferAnywhere(olderPart, newerPart, sections);
  const before = isAnywhere ? { ...olderPart, root: olderPart.document.root } : olderPart;
  const after = isAnywhere ? { ...newerPart, root: newerPart.document.root } : newerPart;
  const suspectsIn = (version: ReadVersion, side: 'from' | 'to'): ComparedSentence[] => {
    const changed = new Set(sections.map((section) => section[side]));
    const only = (where: string): boolean => isAnywhere || where === '' || changed.has(numberOf(where));
    return sentencesOf(version, { all: false, only });
  };
  const older = suspectsIn(before, 'from');
  const newer = suspectsIn(after, 'to');
  const gone = missingFrom(newer, older);
  const come = missingFrom(older, newer);
  const partners = findPartners(before, after, gone, come);
  const paired = new Set(partners.values());
  const whole = (sentence: ComparedSentence, change: 'added' | 'removed'): RequirementChange => ({
    change,
    where: sentence.where,
    pieces: [{ text: sentence.text(), mark: change }],
  });
  const changes = [...new Set([...come, ...partners.keys()])].map((sentence): RequirementChange => {
    const partner = partners.get(sentence);
    if (!partner) return whole(sentence, 'added');
    const change = partner.keyWords === sentence.keyWords ? 'reworded' : 'changed';
    return { change, where: sentence.where, pieces: wordPieces(partner.text(), sentence.text()) };
  });
  return [
    ...changes.filter(({ change }) => change !== 'reworded'),
    ...gone.filter((each) => !paired.has(each)).map((each) => whole(each, 'removed')),
    ...changes.filter(({ change }) => change === 'reworded'),
  ];
}
