import { isDerived } from '../../check/spelling/corrections.js';
import { slipsBetween } from '../../common/words.js';
import { markedText, type Spelling } from '../../document/reading/text.js';
import { elementWith, isElement, type Node } from '../../document/xml/tree.js';
import type { IsEnglish } from '../../repository/host.js';
import type { ChangedRequirement } from '../requirements.js';
import { DECISIVE } from './kind.js';

function withSecureLinks(node: Node): Node {
  if (!isElement(node)) return node;
  const url = node.attributes['url']?.replace(/^http:/, 'https:');
  return elementWith(
    node.name,
    url ? { ...node.attributes, url } : node.attributes,
    node.children.map(withSecureLinks),
  );
}

const spell: Spelling = (nodes) => markedText(nodes.map(withSecureLinks));

/** Its words without the punctuation that follows them. A sign within a name or a number stays. */
const wordsOf = (text: string): string[] =>
  text
    .replace(/[.,;:!?]{1,3}(?= |$)/g, '')
    .split(' ')
    .filter(Boolean);

/** A plain word that is not English, and is not made of English words, becomes one that begins alike and is a slip or two away. */
function isTypo(written: string, mended: string, isEnglish: IsEnglish): boolean {
  if (!/^[A-Z]?[a-z]{2,30}$/.test(written) || written[0] !== mended[0] || DECISIVE.test(mended)) return false;
  const word = written.toLowerCase();
  const correction = mended.toLowerCase();
  const isMeant = isEnglish(word) || (/^(un|non|de)/.test(word) && isDerived(word, isEnglish));
  return !isMeant && isEnglish(correction) && slipsBetween(word, correction) <= (word.length > 6 ? 2 : 1);
}

/** Whether only typos, punctuation or the schemes of links have changed in a requirement. That sorts it, and proves nothing. */
export function isSlight({ change, before, after }: ChangedRequirement, isEnglish: IsEnglish): boolean {
  if (change !== 'reworded' || !before || !after) return false;
  const older = wordsOf(before(spell));
  const newer = wordsOf(after(spell));
  return (
    older.length === newer.length &&
    older.every((word, place) => word === newer[place] || isTypo(word, newer[place] ?? '', isEnglish))
  );
}
