import type { Rule } from '../rule.js';

/** The upper of the two is reported: it is the newer, and its link leads to the right place. */
export const versionRepeated: Rule = {
  id: 'version-repeated',
  severity: 'warning',
  summary: 'No version is used twice.',
  *check({ revisions }) {
    const below = new Set<string>();
    for (const { version, parts } of revisions.toReversed()) {
      if (below.has(version))
        yield {
          at: parts.version,
          message: `version ${version} is used twice`,
          hint: 'Give each revision its own version: the attic keeps one text for each.',
        };
      below.add(version);
    }
  },
};
