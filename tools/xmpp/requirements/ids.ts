import { countUp } from '../../common/collections.js';
import { hashText } from '../../common/hash.js';
import { memoize } from '../../common/memo.js';
import { lettersOf, squash } from '../../common/words.js';
import { isCitation } from '../../document/reading/citations.js';
import { slugOf } from '../../document/text/slug.js';
import { isBlock } from '../../document/text/white-space.js';
import { KEY_WORDS } from '../../document/vocabulary.js';
import { isElement, isVerbatim, lineOf, textOf, type Element, type Node } from '../../document/xml/tree.js';

// Ids are published, so what goes into them is fixed. They name a requirement; its digest says whether it has changed.

/** What a section gives to the ids of its requirements. */
export interface Scope {
  /** Its anchor, or the one that `check --fix` would write. */
  name: string;
  /** What version 1 of the ids used: its own anchor, or else that of the nearest section around it that has one. */
  former: string;
  /** What version 1 used if `check --fix` has since written this anchor, and perhaps those around it. */
  beforeFix: string[];
}

export const OUTSIDE_SECTIONS: Scope = { name: '', former: '', beforeFix: [] };

export function scopeOf({ attributes: { anchor, topic = '' } }: Element, outer: Scope): Scope {
  const slug = slugOf(squash(topic));
  const isMadeUp = !anchor || anchor === slug || anchor.replace(/-\d+$/, '') === slug;
  return {
    name: isMadeUp ? slug : anchor,
    former: anchor ?? outer.former,
    beforeFix: isMadeUp ? [...new Set([outer.former, ...outer.beforeFix])] : [],
  };
}

const LONGEST_TERM = 300;
const hasKeyWord = (words: string): boolean => words.search(KEY_WORDS) >= 0;

/** A cited work counts by its number, since its title may change. */
function wordsOf(node: Node): string {
  if (!isElement(node)) return textOf(node);
  if (node.name === 'note') return '';
  if (isVerbatim(node)) return ' ';
  if (isCitation(node) && !hasKeyWord(textOf(node))) return /XEP-\d+|RFC \d+/.exec(textOf(node))?.[0] ?? lineOf(node);
  const words = node.children.map(wordsOf).join('');
  return isBlock(node.name) || node.name === 'br' ? ` ${words} ` : words;
}

/** What a term or a row's first cell gives to an id; nothing if it is a requirement or a text of its own. */
export function termWords(term: Element): string {
  const words = squash(wordsOf(term));
  return hasKeyWord(words) || words.length > LONGEST_TERM ? '' : words;
}

/** Gives out the ids of one document's requirements, in order. Equal sentences in one scope get `-2`, `-3` and so on. */
export class RequirementIds {
  readonly #current = new Map<string, number>();
  readonly #former = new Map<string, number>();
  readonly #beforeFix = new Map<string, number>();

  /** `formerIds` are those that links made earlier may have, the likeliest first. */
  next(scope: Scope, term: string, sentence: Node[]): { id: string; formerIds: string[] } {
    const words = `${lettersOf(term)}\n${lettersOf(sentence.map(wordsOf).join(''))}`;
    const stemIn = memoize((letters: string) => `req-${hashText(`${letters}\n${words}`).slice(0, 6)}`);
    const idIn = (name: string, counts: Map<string, number>): string => {
      const stem = stemIn(lettersOf(name));
      const count = countUp(counts, stem);
      return count > 1 ? `${stem}-${count}` : stem;
    };
    const id = idIn(scope.name, this.#current);
    const others = [idIn(scope.former, this.#former), ...scope.beforeFix.map((name) => idIn(name, this.#beforeFix))];
    return { id, formerIds: [...new Set(others)].filter((other) => other !== id) };
  }
}
