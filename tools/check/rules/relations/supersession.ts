import { specNumbers } from '../../../document/vocabulary.js';
import type { Rule } from '../rule.js';

const SIDES = [
  { field: 'supersedes', verb: 'supersedes', back: 'supersededBy' },
  { field: 'supersededby', verb: 'is superseded by', back: 'supersedes' },
] as const;

/** A ProtoXEP has no number for the other side to name, and a withdrawn XEP supersedes nothing. */
export const supersession: Rule = {
  id: 'supersession',
  severity: 'warning',
  summary: 'Both sides of a supersession name each other.',
  *check(subject, { ref, header }) {
    if (!ref.number) return;
    for (const { field, verb, back } of SIDES.slice(/^(Retracted|Rejected)$/.test(header.status) ? 1 : 0)) {
      for (const { node, number } of subject.specs(field)) {
        const other = subject.corpus.xep(number);
        if (!subject.corpus.refs.has(number))
          yield { at: node, message: `XEP-${number} does not exist`, hint: 'Check the number.' };
        else if (other && !specNumbers(other.header[back]).includes(ref.number)) {
          yield {
            at: node,
            message: `this XEP ${verb} XEP-${number}, which does not say so`,
            hint: `Add <spec>XEP-${ref.number}</spec> to <${back.toLowerCase()}> in ${other.ref.path}.`,
          };
        }
      }
    }
  },
};
