import { isWithin, runsOf } from '../../../document/text/runs.js';
import type { Rule } from '../rule.js';

const NOTE = /(?<![\w/-])(?:FIXME|TODO|TBD|(?:[Ff]ixme|[Tt]o[Dd]o|XXX)(?=:\s))(?![\w/-])/g;

/** A comment is not published, and a revision's remark is history. */
export const noteToSelf: Rule = {
  id: 'note-to-self',
  severity: 'info',
  summary: 'No FIXME or TODO is left in the text.',
  *check(subject, { root }) {
    const hint = 'Write what is missing, or put the note in a comment.';
    for (const run of runsOf(root))
      for (const { 0: word, index } of isWithin(run, /^revision$/) ? [] : run.text.matchAll(NOTE))
        yield { at: subject.offsetInRun(run, index), message: `a ${word} is still here`, hint };
    for (const node of subject.elements) {
      for (const name of ['topic', 'caption']) {
        const word = node.attributes[name]?.match(NOTE)?.[0];
        if (word) yield { at: subject.attributeAt(node, name), message: `a ${word} is still here`, hint };
      }
    }
  },
};
