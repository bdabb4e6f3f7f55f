import type { Rule } from '../rule.js';

// The page decides what it drops. These two rules report just that, so that `check` and `build` always agree.

export const imageEmbedded: Rule = {
  id: 'image-embedded',
  severity: 'warning',
  summary: 'Every image is a `data:` URI.',
  check: (subject) => subject.preparationFindings('image-embedded'),
};

export const unsafeContent: Rule = {
  id: 'unsafe-content',
  severity: 'warning',
  summary: 'No link runs a script, and no style fetches anything or leaves its place.',
  check: (subject) => subject.preparationFindings('unsafe-content'),
};
