// Which of the site's documents an author means.
import { lettersOf } from '../../common/words.js';
import type { Header } from '../../document/header.js';
import { refOf, xepNumber } from '../../repository/documents.js';
import type { PublishedDocument } from '../../site/workbench/data.js';

/** The document that a number, a name or a file's name means. */
export function pathByName(paths: string[], given: string): string | undefined {
  const number = xepNumber(given);
  const name = number ? `xep-${number}` : refOf(given.replace(/\.html$/, '')).name;
  return paths.find((path) => [name, `inbox/${name}`].includes(refOf(path).name));
}

/** The documents whose title has all of some words. A whole title outranks that, and a XEP outranks a proposal. */
export function byTitle(documents: PublishedDocument[], words: string): PublishedDocument[] {
  const wanted = words
    .split(/\s+/)
    .map((word) => lettersOf(word))
    .filter(Boolean);
  const fitting = documents.filter(
    ({ title }) => wanted.length > 0 && wanted.every((word) => lettersOf(title).includes(word)),
  );
  const whole = fitting.filter(({ title }) => lettersOf(title) === wanted.join(''));
  const best = whole.length > 0 ? whole : fitting;
  const numbered = best.filter(({ path }) => refOf(path).number);
  return numbered.length > 0 ? numbered : best;
}

/**
 * The document that a file is a later state of. One sign is not enough, since people copy a XEP to begin their own:
 * a XEP needs its number and one more sign, and a proposal needs two of its title, its name and an author.
 */
export function byContent(
  documents: PublishedDocument[],
  fileName: string,
  header: Header,
): PublishedDocument | undefined {
  const name = refOf(fileName.replace(/ ?\(\d+\)(?=\.\w+$)/, '')).name;
  return documents.find(({ path, title, authors }) => {
    const ref = refOf(path);
    const signs = [
      title === header.title,
      [name, `inbox/${name}`].includes(ref.name),
      header.authors.some((author) => authors.includes(author.name)),
    ].filter(Boolean).length;
    if (/^\d+$/.test(header.number)) return ref.number === header.number && signs > 0;
    return !ref.number && signs > 1;
  });
}
