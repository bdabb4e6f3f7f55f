import type { Declaration, EntityFile } from '../entities/entity-file.js';
import { citedNumber } from '../entities/xep-entities.js';
import { escapeEntityText, insertion, type Edit } from './edit.js';

/** A neighbour's declaration with another XEP's number and title; nothing if it has no title where titles stand. */
function imitate(neighbour: Declaration, text: string, number: string, title: string): string | undefined {
  const old = citedNumber(neighbour) ?? '';
  const escaped = text.includes(`'${neighbour.value}'`) ? title.replaceAll("'", '&apos;') : title;
  const titles = new RegExp(`(>)[^<>]+( \\(XEP-${old}\\)<)|(>XEP-${old}: )[^<>]+?( &lt;<|</link)`, 'g');
  const pieces = text
    .replace(titles, (_, ...parts: (string | undefined)[]) => `${parts[0] ?? parts[2]}\0${parts[1] ?? parts[3]}`)
    .split('\0');
  const words = pieces.join('').replace(/<[^>]*>|https?:[^<]*|XEP-\d+|&\w+;/g, '');
  return pieces.length > 1 && !/\p{L}/u.test(words)
    ? pieces.map((piece) => piece.replaceAll(old, number)).join(escaped)
    : undefined;
}

/**
 * The edit that adds a XEP's entity to an entity file, in order and in the form of its nearest neighbour.
 * `plain` writes the value where no neighbour can be imitated; it is given the escaped title.
 */
export function addXepEntity(file: EntityFile, number: string, title: string, plain: (title: string) => string): Edit {
  const { text } = file.source;
  const escaped = escapeEntityText(title);
  const others = file.declarations.filter(citedNumber).sort((a, b) => Number(citedNumber(a)) - Number(citedNumber(b)));
  const below = others.filter((each) => (citedNumber(each) ?? '') < number);
  let declaration: string | undefined;
  for (const neighbour of [...below.toReversed(), ...others.slice(below.length)]) {
    declaration ??= imitate(
      neighbour,
      text.slice(neighbour.start, neighbour.end).replace(/\r\n?/g, '\n'),
      number,
      escaped,
    );
  }
  declaration ??= `<!ENTITY xep${number} "${plain(escaped)}">`;

  const before = below.at(-1);
  const after = others[below.length];
  if (before)
    return insertion(
      before.end +
        (/^[ \t]*(?:<!--.*?-->[ \t]*)?(?=[\r\n])/.exec(text.slice(before.end, before.end + 500))?.[0].length ?? 0),
      `\n${declaration}`,
    );
  return after ? insertion(after.start, `${declaration}\n`) : insertion(text.trimEnd().length, `\n${declaration}`);
}
