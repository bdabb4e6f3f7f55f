import { CONFLICT_MARKER } from '../../../document/errors/syntax-phrases.js';
import type { Rule } from '../rule.js';

/** Anywhere else a conflict makes the file ill-formed. In CDATA or a comment it would be published. */
export const conflictMarker: Rule = {
  id: 'conflict-marker',
  severity: 'error',
  summary: 'No merge conflict is left in an example or a comment.',
  *check(_, { source: { text } }) {
    const at = text.search(CONFLICT_MARKER.pattern);
    if (at >= 0 && /^>{7}(?: |$)/m.test(text.slice(at))) yield { at, ...CONFLICT_MARKER.complaint };
  },
};
