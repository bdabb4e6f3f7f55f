import { element, type Element } from '../document/xml/tree.js';
import { chromeAttributes, urlPath, type Surroundings } from '../render/context.js';
import type { Config } from '../repository/config.js';
import type { DocumentDiff } from './compare.js';
import type { Piece } from './pieces.js';

const pieceElement = ({ text, mark }: Piece): Element => element('piece', { mark }, [text]);

/** The input of diff.xsl. `name` is the page's own published name. */
export function prepareDiff(diff: DocumentDiff, name: string, surroundings: Surroundings, config: Config): Element {
  const { label, title, from, to, requirements, sections } = diff;
  return element(
    'diff',
    { ...chromeAttributes(name, surroundings, config), label, title, from, to, document: `${urlPath(diff.name)}.html` },
    [
      ...requirements.map(({ change, where, pieces }) =>
        element(change === 'reworded' ? change : 'requirement', { change, where }, pieces.map(pieceElement)),
      ),
      ...sections.map(({ change, heading, blocks }) =>
        element(
          'section',
          { change, heading },
          blocks.map((block) => element(block.kind, { change: block.change }, block.pieces.map(pieceElement))),
        ),
      ),
    ],
  );
}
