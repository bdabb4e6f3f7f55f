import { lazy, memoize } from '../../../common/memo.js';
import { escapeRegExp } from '../../../common/words.js';
import { hasName, wireNamesOf } from '../../../xmpp/wire-names.js';
import { inCaseOf, PREFERRED_SPELLINGS } from '../../spelling/preferred.js';
import type { Rule } from '../rule.js';

/** Whether a match stands within a longer quotation, whose words are not the author's to change. */
const isQuoted = ({ input, index }: RegExpExecArray): boolean =>
  /(^|[\s(])["'“‘][^"'”’]*$/.test(input.slice(Math.max(0, index - 200), index));

/**
 * A word that is part of an address or a name, or stands in quotes or angle brackets, passes. One that this document,
 * another XEP or a registry also uses as a name may be that name here, so it is reported and not fixed.
 */
export const spelling: Rule = {
  id: 'spelling',
  severity: 'info',
  hasFix: true,
  summary: 'Words have their preferred spelling, which `spellings` in xep.config.json extends.',
  *check(subject, { root }) {
    const preferred = new Map(PREFERRED_SPELLINGS);
    for (const [avoid, use] of Object.entries(subject.config.spellings)) {
      if (avoid && use) preferred.set(avoid.toLowerCase(), use);
      else preferred.delete(avoid.toLowerCase());
    }
    if (preferred.size === 0) return;
    const alternatives = [...preferred.keys()].map(escapeRegExp).join('|');
    const pattern = new RegExp(`(?<![\\w/#:@.<'"-])(?:${alternatives})(?![\\w/#@>-]|[.:]\\w)`, 'gi');
    const ownNames = lazy(() => wireNamesOf(root));
    const isName = memoize((words: string) => hasName(ownNames(), words) || subject.corpus.isName(words));

    for (const { at, match, replace } of subject.inProse(pattern)) {
      const [written] = match;
      const use = inCaseOf(written, preferred.get(written.toLowerCase()) ?? written);
      if (use === written) continue;
      const message = `"${written}" is not the preferred spelling`;
      if (isName(written))
        yield { at, message, hint: `Write "${use}", unless this is the name that is spelt so on the wire.` };
      else
        yield {
          at,
          message,
          hint: `Write "${use}".`,
          fix: /[<&]/.test(use) || isQuoted(match) ? undefined : replace(use),
        };
    }
  },
};
