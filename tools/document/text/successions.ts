import type { Described } from '../document.js';
import type { Header } from '../header.js';
import type { Acceptance } from '../../repository/acceptances.js';
import type { DocumentRef } from '../../repository/documents.js';

const plain = (text = ''): string => text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '');

export const inboxName = (ref: DocumentRef): string => ref.name.slice('inbox/'.length);

/**
 * The XEP that each ProtoXEP became, by the ProtoXEP's published name. `accept` records it. For older proposals
 * it counts as certain when exactly one XEP shares an author with it and has its title or its short name.
 */
export function acceptedNumbers(
  documents: Described[],
  recorded: ReadonlyMap<string, Acceptance>,
): Map<string, string> {
  const keysOf = ({ title, shortname }: Header): string[] =>
    [`title ${plain(title)}`, `name ${plain(shortname)}`].filter((key) => !key.endsWith(' '));
  const xeps = documents.filter(({ ref }) => ref.number);
  const byKey = new Map<string, Described[]>();
  for (const xep of xeps) for (const key of keysOf(xep.header)) byKey.set(key, [...(byKey.get(key) ?? []), xep]);
  const numbers = new Set(xeps.map(({ ref }) => ref.number));

  const accepted = new Map<string, string>();
  for (const { ref, header } of documents.filter((each) => each.ref.kind === 'inbox')) {
    const surnames = new Set(header.authors.map((author) => plain(author.surname || author.name)));
    const alike = new Set(keysOf(header).flatMap((key) => byKey.get(key) ?? []));
    const [only, another] = [...alike].filter((xep) =>
      xep.header.authors.some((author) => surnames.has(plain(author.surname || author.name))),
    );
    // A proposal that was begun after the XEP's last revision proposes its successor.
    const isOlder = (header.revisions.at(-1)?.date ?? '') <= (only?.header.revisions[0]?.date ?? '');
    const number = recorded.get(inboxName(ref))?.number ?? (another || !isOlder ? undefined : only?.ref.number);
    if (number && numbers.has(number)) accepted.set(ref.name, number);
  }
  return accepted;
}
