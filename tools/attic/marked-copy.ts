import { Parser } from 'htmlparser2';
import { escapeXml, toXml } from '../document/xml/serialize.js';
import { element } from '../document/xml/tree.js';
import { isWhole } from './page-match.js';

/** What the banner of a published copy says and links to. Links are relative to the attic. */
export interface Marking {
  label: string;
  version: string;
  /** The XEP as it is now, if the site has it. */
  current?: string;
  listing: string;
  /** The version's source, for a page that is damaged. */
  source?: string;
}

const STYLES = '<link rel="stylesheet" type="text/css" href="../assets/attic.css"/>';

/** A page's encoding is not known, so the banner is plain ASCII. */
function banner({ label, version, current, listing, source }: Marking, isDamaged: boolean): string {
  const link = (href: string | undefined, text: string, rel?: string): Parameters<typeof element>[2] =>
    href ? [' ', element('a', { href, rel }, [text]), '.'] : [];
  const box = element('div', { class: 'xep-archived', role: 'note' }, [
    element('strong', {}, [`This is an archived copy of ${label}${version && `, version ${version}`}.`]),
    ...(link(current, 'Read the current version', 'latest-version') ?? []),
    ...(link(listing, 'See all its versions') ?? []),
    ...(isDamaged
      ? [" The attic's file is damaged, and lacks some or all of its text.", ...(link(source, 'Read its source') ?? [])]
      : []),
  ]);
  return escapeXml(toXml(box), /[^ -~]/gu);
}

/** Where a link leads from the attic, when it was written for a page one folder up or for the top of xmpp.org. */
function relocated(href: string): string | undefined {
  if (/^(\.\/)?xep-\d{4}\.html(#[\w.:-]*)?$/.test(href)) return `../${href.replace('./', '')}`;
  return href === '/xmpp.css' ? '../xmpp.css' : undefined;
}

/** What stands in every link that `markedCopy` changes. Each choice begins with fixed text, which makes the search quick. */
const SIGN_OF_LINK = /latest-version|\/xmpp\.css|xep-\d{4}\.html(?<==\s*["']?(?:\.\/)?xep-\d{4}\.html)/g;

/** A page of the attic as the site serves it: styled, and marked as archived. Every other byte stays. */
export function markedCopy(bytes: Buffer, marking: Marking): Buffer {
  const page = bytes.toString('latin1');
  const edits: { at: number; length: number; text: string }[] = [];
  const ends: Record<string, number> = {};
  let isMarked = false;
  const signs = [...page.matchAll(SIGN_OF_LINK)].map(({ index }) => index);
  const lastSign = signs.at(-1) ?? 0;
  // A page of ours has its styles in its head, and nothing there to change.
  const isOurs = signs.some((at) => page.startsWith('<a rel="latest-version"', at - '<a rel="'.length));
  const start = isOurs ? Math.max(0, page.indexOf('</head>')) : 0;
  const parser: Parser = new Parser(
    {
      onopentag(name, { href = '', rel }) {
        const tagEnd = start + parser.endIndex + 1;
        ends[name] ??= tagEnd;
        isMarked ||= rel === 'latest-version';
        const text = rel === 'latest-version' ? marking.current : relocated(href);
        const at = text ? page.indexOf(href, start + parser.startIndex) : -1;
        if (text && at >= 0 && at < tagEnd) edits.push({ at, length: href.length, text });
        // In most pages this is near the top, and the rest need not be parsed.
        if (ends['body'] !== undefined && tagEnd > lastSign) parser.pause();
      },
    },
    { decodeEntities: false },
  );
  parser.write(page.slice(start));
  const mark = banner(marking, !isWhole(bytes));
  const { head, body } = ends;
  if (body === undefined) {
    const title = toXml(element('title', {}, [`${marking.label} ${marking.version}`]));
    const opening = Buffer.from(`<!DOCTYPE html><html lang="en"><head>${title}${STYLES}</head><body>${mark}`);
    return Buffer.concat([opening, Buffer.from(page.replaceAll('\0', ''), 'latin1')]);
  }
  if (!isMarked) {
    const viewport = page.includes('name="viewport"') ? '' : '<meta name="viewport" content="width=device-width"/>';
    edits.push({ at: head ?? body, length: 0, text: STYLES + viewport }, { at: body, length: 0, text: mark });
  }
  const parts: Buffer[] = [];
  let done = 0;
  for (const { at, length, text } of edits.sort((a, b) => a.at - b.at)) {
    parts.push(bytes.subarray(done, at), Buffer.from(text, 'latin1'));
    done = at + length;
  }
  return Buffer.concat([...parts, bytes.subarray(done)]);
}
