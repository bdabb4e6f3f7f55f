import { withoutEquals } from '../common/collections.js';
import { pairUp, wordPieces, type Piece } from './pieces.js';
import type { ComparedSentence, ReadVersion } from './version.js';

/** A sentence with a key word of RFC 2119. `changed`: its key words differ. `reworded`: something else in it does. */
export interface RequirementChange {
  change: 'added' | 'removed' | 'changed' | 'reworded';
  /** The section's number and topic. */
  where: string;
  pieces: Piece[];
}

const textOf = (sentence: ComparedSentence): string => sentence.text();
const topicOf = ({ where }: ComparedSentence): string => where.replace(/^[\d.]+ /, '');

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
    side.otherSentences().filter((each) => topics.has(topicOf(each)));
  const older = nearby(before);
  const newer = nearby(after);
  return new Map([
    ...partners,
    ...pairUp(missingFrom(newer, older), stillCome, textOf),
    ...pairUp(stillGone, missingFrom(older, newer), textOf),
  ]);
}

export function changedRequirements(before: ReadVersion, after: ReadVersion): RequirementChange[] {
  const gone = missingFrom(after.requirements(), before.requirements());
  const come = missingFrom(before.requirements(), after.requirements());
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
