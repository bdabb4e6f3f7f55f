import type { Templates } from '../../repository/templates.js';
import { attributeOf, eachElement, markup, type Plugin } from './hast.js';

/** Puts the site's stylesheets and scripts into the page itself. */
export const inlineAssets =
  (templates: Templates): Plugin =>
  (tree) => {
    eachElement(tree, (node) => {
      const isStyle = node.tagName === 'link' && attributeOf(node, 'rel') === 'stylesheet';
      if (!isStyle && node.tagName !== 'script') return true;
      const name = /assets\/[^?#]+$/.exec(attributeOf(node, isStyle ? 'href' : 'src'))?.[0];
      if (name)
        Object.assign(node, {
          tagName: isStyle ? 'style' : 'script',
          properties: {},
          children: [markup(templates.text(name).replace(/<\/(?=script|style)/gi, '<\\/'))],
        });
      return false;
    });
  };
