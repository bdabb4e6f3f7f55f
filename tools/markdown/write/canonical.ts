import { squash } from '../../common/words.js';
import { inParagraphs, isInline, keepsSpace, tidy } from '../../document/text/white-space.js';
import { toXml } from '../../document/xml/serialize.js';
import { descendants, isVerbatim, type Element, type Node } from '../../document/xml/tree.js';

export const commentsIn = (node: Node): string[] =>
  node.type === 'element' ? node.children.flatMap(commentsIn) : node.type === 'comment' ? [node.value] : [];

/** A copy of an element's children without the comments, and with the text around each joined. */
export function uncommented({ children }: Pick<Element, 'children'>): Node[] {
  const kept: Node[] = [];
  for (const node of children) {
    const last = kept.at(-1);
    if (node.type === 'text' && last?.type === 'text') last.value += node.value;
    else if (node.type !== 'comment') kept.push({ ...node });
  }
  return kept;
}

/** The attributes that say something, in a fixed order. */
export const attributesOf = ({ name, attributes }: Element): Record<string, string> =>
  Object.fromEntries(
    Object.entries(attributes)
      .map(
        ([key, value]) =>
          [key, /^(topic|caption|class)$/.test(key) ? value.replace(/[ \t\n]+/g, ' ').trim() : value] as const,
      )
      .filter(([key, value]) => value !== '' && `${name} ${key} ${value}` !== 'ol start 1')
      .sort(),
  );

function normal(node: Node, isExact = false): Node {
  if (node.type !== 'element') return node;
  const exact = isExact || isVerbatim(node) || keepsSpace(node);
  const children = exact ? uncommented(node) : tidy(uncommented(node), isInline(node.name));
  const content = node.name === 'remark' ? inParagraphs(children) : children;
  return { ...node, attributes: attributesOf(node), children: content.map((each) => normal(each, exact)) };
}

/** All that a node says, as text to compare: its elements, words, examples, entities and comments, but not its layout. */
export const canonicalForm = (node: Node): string =>
  JSON.stringify([
    node.type === 'text' ? squash(node.value) : node.type === 'element' && toXml(normal(node)),
    commentsIn(node).map(squash),
  ]);

export const hasExactSpace = (node: Element): boolean => descendants(node).some(keepsSpace);
