// A change in one sentence, for a label's reason.
import { count, listed } from '../../common/words.js';
import { withoutVersionBlock, type Account } from '../../diff/account.js';
import { weightiestFirst } from '../../diff/compare.js';
import type { ChangedRequirement } from '../../diff/requirements.js';
import { quote, quoteRewording, textChange, type TextChange } from '../../diff/summary.js';
import { wordsAlone } from '../../diff/wording.js';

/** How many items of the weightiest part are quoted. */
const MOST_QUOTED = 3;

/** One of the four parts of a change. */
interface Tally {
  /** Such as `3 requirements`. */
  counted(amount: number): string;
  amount: number;
  first(): TextChange[];
}

function requirementChange({ change, where, before, after }: ChangedRequirement): TextChange {
  if (before && after) return { where, text: quoteRewording({ before, after }) };
  const texts = wordsAlone({ before, after });
  return { where, text: `${quote(texts.before || texts.after)} is ${change}` };
}

export const placed = ({ where, text }: TextChange): string => (where ? `in ${quote(where)}, ${text}` : text);

function tallyOf<Item>(items: Item[], counted: Tally['counted'], describe: (item: Item) => TextChange): Tally {
  return { counted, amount: items.length, first: () => items.slice(0, MOST_QUOTED).map(describe) };
}

/** The first items of the weightiest part, and a count of the rest by part. */
export function gistOf(account: Account): string {
  const changesIn = (place: string) => (amount: number) => `${count(amount, 'change')} ${place}`;
  const [weightiest, ...others] = [
    tallyOf(weightiestFirst(account.requirements()), (amount) => count(amount, 'requirement'), requirementChange),
    tallyOf(account.wire(), changesIn('on the wire'), ({ text }) => ({ where: '', text })),
    tallyOf(account.prose(), changesIn('in the prose'), textChange),
    tallyOf(withoutVersionBlock(account), changesIn('in the header'), textChange),
  ].filter(({ amount }) => amount > 0);
  if (!weightiest) return 'it has a new revision, and no other change';

  const quoted = weightiest.first().map(placed).join('; ');
  const rest = [{ ...weightiest, amount: weightiest.amount - MOST_QUOTED }, ...others]
    .filter(({ amount }) => amount > 0)
    .map(({ counted, amount }) => counted(amount));
  return rest.length > 0 ? `${quoted}; besides, ${listed(rest, 'and')}` : quoted;
}
