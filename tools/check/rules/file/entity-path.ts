import type { Rule } from '../rule.js';

/** That is left over from the inbox. This toolchain finds the file all the same, and other XML tools do not. */
export const entityPath: Rule = {
  id: 'entity-path',
  severity: 'warning',
  hasFix: true,
  summary: 'A numbered XEP does not look for xep.ent in the folder above.',
  *check(_, { ref, source, prolog }) {
    for (const { kind, start, end } of ref.number ? prolog : []) {
      const match =
        kind === 'declaration' &&
        /(?<=SYSTEM\s+["'])\.\.\/(?=(xep\.(?:ent|dtd))["'])/.exec(source.text.slice(start, end));
      if (!match) continue;
      const at = start + match.index;
      yield {
        at,
        message: `../${match[1]} is outside the repository`,
        hint: `Write ${match[1]}.`,
        fix: { start: at, end: at + '../'.length, text: '' },
      };
    }
  },
};
