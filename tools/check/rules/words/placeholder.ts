import type { Rule } from '../rule.js';

/** Revisions are history. XEP-0001 and its like describe the placeholder itself, so Procedural XEPs are exempt. */
export const placeholder: Rule = {
  id: 'placeholder',
  severity: 'warning',
  summary: 'No `XEP-xxxx` is left in a numbered XEP.',
  *check(subject, { ref, header, source }) {
    if (!ref.number || header.type === 'Procedural') return;
    const revisions = subject.named('revision').flatMap(({ place }) => place ?? []);
    for (const match of source.text.matchAll(/<!--[^]*?(?:-->|$)|\b[XJ]EP-?x{3,4}\b/gi)) {
      if (match[0].startsWith('<') || revisions.some(({ start, end }) => match.index >= start && match.index < end))
        continue;
      yield {
        at: match.index,
        message: `the placeholder ${match[0]} is still here`,
        hint: `If it means this document, write ${match[0].slice(0, 3)}-${ref.number}.`,
      };
    }
  },
};
