import { runsOf } from '../../../document/text/runs.js';
import type { Rule } from '../rule.js';

/** `a > b` has spaces, and passes. */
export const brackets: Rule = {
  id: 'brackets',
  severity: 'warning',
  summary: 'An element in prose has its brackets the right way round.',
  *check(subject, { root }) {
    for (const run of runsOf(root)) {
      for (const { 0: found, 1: name, index } of run.isVerbatim
        ? []
        : run.text.matchAll(/(?<![\w'"/=-])(?:>|<(?=[\w:-]+\/<))([A-Za-z][\w:-]*\/?)(?:<(?![\w/])|(?<=\/)>)/g))
        yield {
          at: subject.offsetInRun(run, index),
          message: `${found} has its brackets the wrong way round`,
          hint: `Write &lt;${name}&gt;.`,
        };
    }
  },
};
