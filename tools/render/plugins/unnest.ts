import type { Element, Root, RootContent } from 'hast';
import { markup, type Plugin } from './hast.js';

/** How these are written depends on more than their tags. */
const KEPT = new Set(['svg', 'script', 'style', 'template', 'img']);
const MOST_REMEMBERED = 20_000;

/**
 * Lays a page out flat, as tags with their content between them, and has rehype write each distinct tag once. Left to
 * itself it escapes the same attributes anew on every page, and copies a text twice for each element around it.
 */
export function unnest(serialize: (tree: Root) => string): Plugin {
  const known = new Map<string, [start: string, end: string]>();
  const tagsOf = ({ tagName, properties }: Element): [string, string] => {
    let key = tagName;
    for (const name in properties) key += `\0${name}\0${properties[name] as string}`;
    let tags = known.get(key);
    if (!tags) {
      if (known.size > MOST_REMEMBERED) known.clear();
      const html = serialize({ type: 'root', children: [{ type: 'element', tagName, properties, children: [] }] });
      const middle = html.endsWith(`</${tagName}>`) ? html.lastIndexOf('<') : html.length;
      known.set(key, (tags = [html.slice(0, middle), html.slice(middle)]));
    }
    return tags;
  };

  return (tree) => {
    const flat: RootContent[] = [];
    let ready = '';
    const spread = (nodes: RootContent[]): void => {
      for (const node of nodes) {
        if (node.type === 'text' && !/[<&]/.test(node.value)) ready += node.value;
        else if (node.type === 'element' && !KEPT.has(node.tagName)) {
          const [start, end] = tagsOf(node);
          ready += start;
          spread(node.children);
          ready += end;
        } else {
          flat.push(markup(ready), node);
          ready = '';
        }
      }
    };
    spread(tree.children);
    tree.children = [...flat, markup(ready)];
  };
}
