import type { Element, Root, RootContent } from 'hast';
import { markup, type Plugin } from './hast.js';

/** How these are written depends on more than their tags. */
const KEPT = new Set(['svg', 'script', 'style', 'template', 'img']);
/** Values that rehype has more to do with than to put between quotes. */
const SPECIAL = /["&'`\0]|^$/;
const SLOT = '\uFFFF';

/** A tag as rehype writes it, cut at its values; and the longer tags that begin with the same attributes. */
interface Shape {
  pieces?: string[];
  longer: Map<string, Shape>;
}

/**
 * Lays a page out flat, as tags with their content between them, and has rehype write each shape of tag once. Left to
 * itself it looks the same attributes up anew on every page, and copies a text twice for each element around it.
 * The plugins and rehype take 1.5 s for the XSF's documents with this, and 3 s or more without. The pages of changes gain as much.
 */
export function unnest(serialize: (tree: Root) => string): Plugin {
  const shapes: Shape = { longer: new Map() };
  const step = ({ longer }: Shape, name: string): Shape => {
    let next = longer.get(name);
    if (!next) longer.set(name, (next = { longer: new Map() }));
    return next;
  };
  const written = (tagName: string, properties: Element['properties']): [string, string] => {
    const html = serialize({ type: 'root', children: [{ type: 'element', tagName, properties, children: [] }] });
    const middle = html.endsWith(`</${tagName}>`) ? html.lastIndexOf('<') : html.length;
    return [html.slice(0, middle), html.slice(middle)];
  };
  const tagsOf = ({ tagName, properties }: Element): [start: string, end: string] => {
    let shape = step(shapes, tagName);
    for (const name in properties) {
      const value = properties[name];
      if (typeof value !== 'string' || value === name || SPECIAL.test(value)) return written(tagName, properties);
      shape = step(shape, name);
    }
    if (!shape.pieces) {
      const [start, end] = written(tagName, Object.fromEntries(Object.keys(properties).map((name) => [name, SLOT])));
      shape.pieces = [...start.split(SLOT), end];
    }
    const { pieces } = shape;
    let start = pieces[0] ?? '';
    let at = 0;
    for (const name in properties) start += (properties[name] as string) + pieces[++at];
    return at === pieces.length - 2 ? [start, pieces[at + 1] ?? ''] : written(tagName, properties);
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
