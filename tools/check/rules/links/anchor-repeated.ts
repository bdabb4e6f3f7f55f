import type { Element } from '../../../document/xml/tree.js';
import type { Rule } from '../rule.js';

/** The first keeps the id, so the later one is reported. */
export const anchorRepeated: Rule = {
  id: 'anchor-repeated',
  severity: 'warning',
  summary: 'No anchor is used twice.',
  *check(subject, { source }) {
    const holders = new Map<string, Element>();
    for (const node of subject.elements) {
      const { anchor } = node.attributes;
      const first = anchor ? holders.get(anchor) : undefined;
      if (anchor && !first) holders.set(anchor, node);
      if (!first) continue;
      const hint = `Links lead to the first, on line ${source.writtenLine(first.place?.start ?? 0)}. Rename this one.`;
      yield { at: subject.attributeAt(node, 'anchor'), message: `the anchor "${anchor}" is used twice`, hint };
    }
  },
};
