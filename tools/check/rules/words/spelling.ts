import { escapeRegExp } from '../../../repository/words.js';
import type { Rule } from '../rule.js';

const BUILT_IN = {
  'meta-data': 'metadata',
  'meta data': 'metadata',
  'name-space': 'namespace',
  'name space': 'namespace',
  'web-site': 'website',
  'time-stamp': 'timestamp',
  'time stamp': 'timestamp',
  'e-mail': 'email',
};

/** A word that is part of an address or a name, or stands in quotes or angle brackets, passes. */
export const spelling: Rule = {
  id: 'spelling',
  severity: 'info',
  summary: 'Words have their preferred spelling, which `spellings` in xep.config.json extends.',
  *check(subject) {
    const entries = Object.entries<string | false>({ ...BUILT_IN, ...subject.config.spellings }).filter(
      ([avoid, use]) => avoid && use,
    );
    if (entries.length === 0) return;
    const preferred = new Map(entries.map(([avoid, use]) => [avoid.toLowerCase(), String(use)]));
    const pattern = new RegExp(
      `(?<![\\w/#:@.<'"-])(?:${[...preferred.keys()].map(escapeRegExp).join('|')})(?![\\w/#@>-]|[.:]\\w)`,
      'gi',
    );
    for (const { at, match, replace } of subject.inProse(pattern)) {
      const use = preferred.get(match[0].toLowerCase()) ?? match[0];
      const cased =
        /^[A-Z]/.test(match[0]) && use === use.toLowerCase() ? use.charAt(0).toUpperCase() + use.slice(1) : use;
      if (cased !== match[0])
        yield {
          at,
          message: `"${match[0]}" is not the preferred spelling`,
          hint: `Write "${cased}".`,
          fix: /[<&]/.test(cased) ? undefined : replace(cased),
        };
    }
  },
};
