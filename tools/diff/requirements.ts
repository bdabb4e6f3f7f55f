import { withoutEquals } from '../common/collections.js';
import { pairUp, wordPieces, type Piece } from './pieces.js';
import type { SectionChange } from './sections.js';
import type { ComparedSentence, ReadVersion } from './version.js';

/** A sentence with a key word of RFC 2119. `changed`: its key words differ. `reworded`: something else in it does. */
export interface RequirementChange {
  change: 'added' | 'removed' | 'changed' | 'reworded';
  /** The section's number and topic. */
  where: string;
  pieces: Piece[];
}

const textOf = (sentence: ComparedSentence): string => sentence.text();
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
    side.sentences({ all: true, only: (where) => topics.has(topicOf({ where })) }).filter(({ keyWords }) => !keyWords);
  const older = nearby(before);
  const newer = nearby(after);
  return new Map([
    ...partners,
    ...pairUp(missingFrom(newer, older), stillCome, textOf),
    ...pairUp(stillGone, missingFrom(older, newer), textOf),
  ]);
}

/**
 * The sections of one side in which a requirement can have changed. If a work is cited differently, or the outlines do
 * not show the change, that is all of them.
 */
function suspectSections(sections: SectionChange[], side: 'from' | 'to'): (where: string) => boolean {
  const references = sections.find(({ heading, from, to }) => heading === 'References' && !from && !to);
  const citesOthers = !!references?.blocks.some(({ change }) => change !== 'added');
  const numbers = new Set(sections.map((section) => section[side]));
  return (where) => sections.length === 0 || citesOthers || where === '' || numbers.has(where.split(' ')[0]);
}

export function changedRequirements(
  before: ReadVersion,
  after: ReadVersion,
  sections: SectionChange[],
): RequirementChange[] {
  const older = before.sentences({ all: false, only: suspectSections(sections, 'from') });
  const newer = after.sentences({ all: false, only: suspectSections(sections, 'to') });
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
