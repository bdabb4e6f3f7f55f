import { childElements, isSection, lineOf } from '../../../document/xml/tree.js';
import type { Rule } from '../rule.js';

/** What the XSF's template has in place of a section's text. */
const INSTRUCTION = /^(?:(?:STRONGLY )?RECOMMENDED|REQUIRED|OPTIONAL)(?: for protocol specifications)?\.?$/;
const SENTENCE =
  /^PLEASE REMOVE THIS SECTION|^This is a template for use in writing|^This specification provides an example of the format/;

/** The template itself is exempt. */
export const templateText: Rule = {
  id: 'template-text',
  severity: 'warning',
  summary: "Nothing is left of the XSF's template.",
  *check(subject, { ref, header }) {
    if (ref.name === 'xep-template') return;
    if (header.title === 'XEP Template')
      yield { at: subject.field('title'), message: `the title is still "${header.title}"`, hint: 'Write your own.' };
    for (const tag of subject.named('tag').filter((each) => lineOf(each) === 'template'))
      yield { at: tag, message: 'the tag "template" is left from the template', hint: 'Remove it, or write your own.' };
    for (const node of [...subject.named('abstract'), ...subject.named('p')].filter((each) =>
      SENTENCE.test(lineOf(each)),
    ))
      yield {
        at: node,
        message: `"${lineOf(node).slice(0, 26)}…" is left from the template`,
        hint: 'Remove it, or write your own.',
      };
    for (const section of subject.elements.filter(isSection))
      for (const node of childElements(section, 'p').filter((each) => INSTRUCTION.test(lineOf(each))))
        yield {
          at: node,
          message: `"${lineOf(node)}" in "${section.attributes['topic']}" is left from the template`,
          hint: lineOf(node).startsWith('REQUIRED')
            ? 'Write the section, if only to say that there is nothing to say.'
            : 'Write the section, or remove it.',
        };
  },
};
