import { lazy } from '../common/memo.js';
import type { CitationNamer } from '../document/reading/citations.js';
import type { Part } from '../document/reading/parts.js';
import { KEY_WORDS } from '../document/vocabulary.js';
import { isElement } from '../document/xml/tree.js';
import { sentencesIn, type Sentence } from '../xmpp/requirements/requirements.js';
import { meaningOf, wordingOf } from '../xmpp/requirements/wording.js';
import { wordsOfBlock } from './align/blocks.js';
import {
  inOrderOfBoth,
  pairByKeys,
  pairByLikeness,
  unpaired,
  type Both,
  type Pair,
  type Partners,
} from './align/pairs.js';
import type { AlignedPart } from './align/parts.js';
import { differencesIn } from './differences.js';
import type { ReadVersion } from './version.js';
import type { Writer } from './wording.js';

/** A sentence with a key word of RFC 2119. `changed`: its key words differ. `reworded`: something else in it does. */
export interface ChangedRequirement extends Pair<Writer> {
  change: 'added' | 'removed' | 'changed' | 'reworded';
  /** The section's number and topic. */
  where: string;
}

/** A sentence as it is compared. */
interface Compared {
  part: AlignedPart;
  sentence: Sentence;
  /** All that it means. */
  meaning(): string;
  write: Writer;
}

const meaningOfOne = ({ meaning }: Compared): string => meaning();
const keyWordsOf = ({ sentence }: Compared): string => sentence.keyWords.join();
const isRequirement = ({ sentence }: Compared): boolean => sentence.keyWords.length > 0;

function sentencesOf(versions: Both<ReadVersion>, parts: AlignedPart[], all: boolean): Both<Compared[]> {
  const onSide = (side: keyof Both<Part>): Compared[] => {
    const name: CitationNamer = (nodes) => (nodes.some(isElement) ? versions[side].namer()(nodes) : nodes);
    return parts.flatMap((part) =>
      sentencesIn(part[side]?.sources ?? [], part[side]?.section?.heading ?? '', { all }).map((sentence): Compared => ({
        part,
        sentence,
        meaning: lazy(() => meaningOf(sentence, name)),
        write: (spell) => wordingOf(sentence, name, spell),
      })),
    );
  };
  return { before: onSide('before'), after: onSide('after') };
}

/** An equal in the same section is used up first. A sentence that has only moved is no change. */
const pairEquals = (sentences: Both<Compared[]>): Partners<Compared> =>
  pairByKeys(sentences, [({ part, meaning }) => `${part.place}\n${meaning()}`, meaningOfOne]);

/** Whether a requirement can have changed in a section that has not: a title leads to another work, or the note of a reference has a key word. */
function mayDifferAnywhere({ before, after }: Both<ReadVersion>, parts: AlignedPart[]): boolean {
  const references = parts.filter(({ kind }) => kind === 'references').flatMap(differencesIn);
  if (references.length === 0) return false;
  const blocks = references.flatMap((each) => [each.before ?? [], each.after ?? []].flat());
  if (blocks.some((block) => wordsOfBlock(block).search(KEY_WORDS) >= 0)) return true;
  return [...before.works()].some(([title, work]) => (after.works().get(title) ?? work) !== work);
}

/** For requirements that have no partner, sentences of their sections that had or have no key word: "should" became "SHOULD". */
function plainPartners(versions: Both<ReadVersion>, rest: Both<Compared[]>): Partners<Compared> {
  const parts = [...new Set([...rest.before, ...rest.after].map(({ part }) => part))].filter(
    ({ before, after }) => before && after,
  );
  const all = sentencesOf(versions, parts, true);
  const plain = {
    before: all.before.filter((each) => !isRequirement(each)),
    after: all.after.filter((each) => !isRequirement(each)),
  };
  const changed = unpaired(plain, pairEquals(plain));
  return new Map([
    ...pairByLikeness(changed.before, rest.after, meaningOfOne),
    ...pairByLikeness(rest.before, changed.after, meaningOfOne),
  ]);
}

function changeOf({ before, after }: Pair<Compared>): ChangedRequirement {
  const sides = { where: (after ?? before)?.sentence.section ?? '', before: before?.write, after: after?.write };
  if (!before || !after) return { change: after ? 'added' : 'removed', ...sides };
  return { change: keyWordsOf(before) === keyWordsOf(after) ? 'reworded' : 'changed', ...sides };
}

export function changedRequirements(versions: Both<ReadVersion>, parts: AlignedPart[]): ChangedRequirement[] {
  const isAnywhere = mayDifferAnywhere(versions, parts);
  const suspects = parts.filter(
    ({ kind, change }) => (kind === 'section' || kind === 'front') && (isAnywhere || change !== 'same'),
  );
  const all = sentencesOf(versions, suspects, false);
  const equals = pairEquals(all);
  const changed = unpaired(all, equals);
  const alike = pairByLikeness(changed.before, changed.after, meaningOfOne);
  const olderSelves = new Map([...alike, ...plainPartners(versions, unpaired(changed, alike))]);
  const newerSelves = new Map(Array.from(olderSelves, ([after, before]) => [before, after]));
  const changedOnes = new Set([...changed.before, ...changed.after]);

  // A change stands where its newer sentence does, or, if that is no requirement, where its older one did.
  return inOrderOfBoth(all, new Map([...equals, ...alike]))
    .flatMap(({ before, after }): (Pair<Compared> & { part: AlignedPart })[] => {
      if (after) return changedOnes.has(after) ? [{ part: after.part, before: olderSelves.get(after), after }] : [];
      if (!before || !changedOnes.has(before)) return [];
      const newer = newerSelves.get(before);
      return newer && isRequirement(newer) ? [] : [{ part: before.part, before, after: newer }];
    })
    .sort((a, b) => a.part.place - b.part.place)
    .map(changeOf);
}
