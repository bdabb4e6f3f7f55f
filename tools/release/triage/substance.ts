import { compareDocuments, type BlockChange } from '../../diff/compare.js';
import type { Piece } from '../../diff/pieces.js';
import type { XepDocument } from '../../document/document.js';
import { descendants, isVerbatim, lineOf, textOf } from '../../document/xml/tree.js';
import { rewording } from './wording.js';

const sideOf = (pieces: Piece[], other: Piece['mark']): string =>
  pieces.flatMap(({ text, mark }) => (mark === other ? [] : text)).join('');

/** The examples and schemas, without the white space that only lays them out. */
const codeOf = ({ root }: XepDocument): string =>
  descendants(root)
    .filter(isVerbatim)
    .map((block) =>
      textOf(block)
        .replace(/\s+/g, ' ')
        .replace(/ ?(\/?>|<) ?/g, '$1')
        .trim(),
    )
    .join('\n');

/** What the prose sets as code. */
const literalsOf = ({ root }: XepDocument): Set<string> =>
  new Set(descendants(root).flatMap((node) => (node.name === 'tt' ? lineOf(node) : [])));

/** Where a link leads, an anchor, a tag and how to reach an author say nothing of the protocol. */
function isApparatus({ change, pieces }: BlockChange): boolean {
  const [old, now] = [sideOf(pieces, 'added'), sideOf(pieces, 'removed')];
  if (/^(Link|Anchor|Tags|Schemas): /.test(old || now)) return true;
  const bare = (text: string): string => text.replace(/^(Author: [^,]*).*/, '$1');
  return change === 'changed' && bare(old) === bare(now);
}

/** Why a change is not editorial; nothing if it is. In doubt it is not: only mended words and apparatus pass. */
export function substanceOf(before: XepDocument, after: XepDocument): string | undefined {
  const { requirements, sections } = compareDocuments(before, after);
  const requirement = requirements.find(({ change }) => change === 'changed');
  if (requirement) return `a requirement changes in "${requirement.where}"`;
  if (codeOf(before) !== codeOf(after)) return 'an example or a schema changes';
  const [old, now] = [literalsOf(before), literalsOf(after)];
  const lost = [...old].find((literal) => !now.has(literal) && !textOf(after.root).includes(literal));
  if (lost !== undefined) return `the name "${lost}" is gone`;
  if (before.header.shortname !== after.header.shortname) return 'the short name changes';
  const targets = new Set(
    [before, after].flatMap(({ root }) => descendants(root).map(({ attributes }) => attributes['url'])),
  );
  const unlinked = (text: string): string =>
    text.replace(/https?:\/\/[^\s<>]*[^\s<>.,;)]/g, (url) => (targets.has(url) ? '' : url));
  for (const { heading, blocks } of sections.filter((each) => each.heading !== 'Revision history')) {
    const said = blocks.filter((block) => block.kind === 'text' && !isApparatus(block));
    const side = (other: Piece['mark']): string => said.map(({ pieces }) => sideOf(pieces, other)).join(' ');
    const change = rewording(unlinked(side('added')), unlinked(side('removed')));
    if (change) return `in "${heading}", ${change}`;
  }
  return undefined;
}
