import type { Rule } from '../rule.js';

// The page decides what it drops. These two rules report just that, so that `check` and `build` always agree.
const droppedUnder =
  (id: string): Rule['check'] =>
  ({ prepared }, { source }) =>
    prepared.problems
      .filter(({ rule }) => rule === id)
      .map(({ line, column, message, hint = '' }) => ({ at: source.offset(line, column), message, hint }));

export const imageEmbedded: Rule = {
  id: 'image-embedded',
  severity: 'warning',
  summary: 'Every image is a `data:` URI.',
  check: droppedUnder('image-embedded'),
};

export const unsafeContent: Rule = {
  id: 'unsafe-content',
  severity: 'warning',
  summary: 'No link runs a script, and no style fetches anything or leaves its place.',
  check: droppedUnder('unsafe-content'),
};
