import { tally } from '../../common/collections.js';
import { squash } from '../../common/words.js';
import type { XepDocument } from '../../document/document.js';
import { figureId, outlineOf, type Figure } from '../../document/outline.js';
import { descendants, textOf, type Element } from '../../document/xml/tree.js';
import type { Finding } from '../rules/rule.js';

const captionOf = ({ element }: Figure): string => squash(element.attributes['caption'] ?? '');
const contentOf = ({ element }: Figure): string => squash(textOf(element));

/** The links to `#example-N` and `#table-N` that have stayed as they were, while what they led to has moved. */
export function shiftedLinks(before: XepDocument, after: XepDocument): Finding[] {
  const linksOf = ({ root }: XepDocument): { node: Element; id: string }[] =>
    descendants(root).flatMap((node) => {
      const id = /^#((?:example|table)-\d+)$/.exec(node.attributes['url']?.trim() ?? '')?.[1];
      return id ? { node, id } : [];
    });
  const earlier = tally(linksOf(before).map(({ id }) => id));
  const older = new Map([...outlineOf(before.root).figures.values()].map((figure) => [figureId(figure), figure]));
  const figures = [...outlineOf(after.root).figures.values()];
  return linksOf(after).flatMap(({ node, id }) => {
    const target = earlier.has(id) ? older.get(id) : undefined;
    if (!target) return [];
    const kin = figures.filter(({ element }) => element.name === target.element.name);
    const likeness = (figure: Figure): number =>
      2 * Number(contentOf(figure) === contentOf(target)) +
      Number(!!captionOf(target) && captionOf(figure) === captionOf(target));
    const now = kin.find((figure) => figureId(figure) === id);
    const moved = kin.toSorted((a, b) => likeness(b) - likeness(a))[0];
    const isRemoved =
      kin.length < [...older.values()].filter(({ element }) => element.name === target.element.name).length;
    const hasMoved = !!moved && likeness(moved) > (now ? likeness(now) : 0);
    if (!now || !(hasMoved || (isRemoved && likeness(now) === 0))) return [];
    return {
      at: node,
      message: `#${id} now leads to another ${target.element.name}${captionOf(now) && `, "${captionOf(now)}"`}`,
      hint: hasMoved ? `What it led to is now #${figureId(moved)}.` : 'What it led to is gone.',
    };
  });
}
