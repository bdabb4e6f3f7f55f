import { suggest } from '../../../common/words.js';
import { idsOf } from '../../corpus.js';
import type { Rule } from '../rule.js';
import { hasId } from './ids.js';

/** Links that an entity brings count too: they are dead on this page. */
export const fragment: Rule = {
  id: 'fragment',
  severity: 'warning',
  summary: 'Every `#fragment` leads to a place in the document.',
  *check(subject) {
    const ids = idsOf(subject.prepared);
    for (const link of subject.named('link')) {
      const url = link.attributes['url']?.trim() ?? '';
      if (!url.startsWith('#') || hasId(ids, url.slice(1))) continue;
      const entity = link.place?.entity;
      const hint = entity
        ? `&${entity}; expects a section with anchor='${url.slice(1)}'. Add one, or drop the entity.`
        : suggest(
            url,
            [...ids].filter(Boolean).map((id) => `#${id}`),
            'Link to the anchor of a section.',
          );
      yield { at: subject.attributeAt(link, 'url'), message: `the link to ${url} leads nowhere`, hint };
    }
  },
};
