import { childElements, lineOf } from '../../../document/xml/tree.js';
import type { Rule } from '../rule.js';

/** Where an entity's link and note are valid. In a note or a link, a plain citation is the right thing. */
const HOLDERS = /^(p|li|dd|td)$/;

/** A XEP that cites itself, and a citation that an entity brings, are exempt. */
export const citeEntity: Rule = {
  id: 'cite-entity',
  severity: 'info',
  summary: 'A XEP or RFC is cited by its entity, where there is one.',
  *check(subject, { ref, entityFiles }) {
    for (const cite of subject.elements
      .filter(({ name }) => HOLDERS.test(name))
      .flatMap((holder) => childElements(holder, 'cite'))) {
      const [, series, digits] = /^(XEP|RFC)[- \u00A0]?(\d{1,5})$/i.exec(lineOf(cite)) ?? [];
      const name = `${series?.toLowerCase()}${digits?.padStart(4, '0')}`;
      if (
        !cite.place ||
        cite.place.entity ||
        name === `xep${ref.number}` ||
        !entityFiles.some((file) => file.byName.has(name))
      )
        continue;
      const { start, end } = cite.place;
      yield {
        at: cite,
        message: `${lineOf(cite)} is cited by hand, so readers get no link`,
        hint: `Write &${name};`,
        fix: { start, end, text: `&${name};` },
      };
    }
  },
};
