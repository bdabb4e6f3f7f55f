import { Parser } from 'htmlparser2';
import { escapeXml, toXml } from '../document/xml/serialize.js';
import { element, type Content } from '../document/xml/tree.js';
import { fillTemplate } from '../repository/templates.js';
import { isWhole } from './page-match.js';

/** What the banner of a published copy says and links to. Links are relative to the copy. */
export interface Marking {
  label: string;
  /** The version that the page holds. */
  version: string;
  /** The version in its file's name, if that is another, and the page that does hold that one. */
  misnamed?: { version: string; page?: string };
  /** The XEP as it is now, if the site has it. */
  current?: string;
  /** The version's place in its XEP's history, or else in the attic's listing. */
  history: string;
  /** The version's source, for a page that is damaged. */
  source?: string;
}

type Wording = ReadonlyMap<string, string>;

interface Edit {
  at: number;
  length: number;
  text: string;
}

const STYLES = '<link rel="stylesheet" type="text/css" href="../assets/attic.css"/>';
const TAG_STYLES = '<link rel="stylesheet" type="text/css" href="../assets/archived.css"/>';

const scriptTags = (...names: string[]): string =>
  names.map((name) => `<script src="../assets/${name}.js"></script>`).join('');

/** A page's encoding is not known, so all that is added is plain ASCII. */
const ascii = (markup: string): string => escapeXml(markup, /[^ -~]/gu);

function wordsFor({ label, version, misnamed }: Marking, wording: Wording): (name: string) => string {
  return (name) => fillTemplate(wording.get(name) ?? '', { label, version, named: misnamed?.version ?? '' });
}

function banner(marking: Marking, wording: Wording, isDamaged: boolean): string {
  const { version, misnamed, current, history, source } = marking;
  const words = wordsFor(marking, wording);
  const link = (href: string | undefined, name: string, rel?: string): Content[] =>
    href ? [' ', element('a', { href, rel }, [words(name)]), '.'] : [];
  const box = element('div', { class: 'xep-archived', role: 'note' }, [
    element('strong', {}, [words(version ? 'archived' : 'archived-unnumbered')]),
    ...(misnamed ? [` ${words('misnamed')}`, ...link(misnamed.page, 'named')] : []),
    ...link(current, 'current', 'latest-version'),
    ...link(history, 'history'),
    ...(isDamaged ? [` ${words('damaged')}`, ...link(source, 'source')] : []),
  ]);
  return ascii(toXml(box));
}

/** It stays on the screen, for a reader who comes to a section and never sees the top. */
function cornerTag(marking: Marking, wording: Wording): string {
  const link = element('a', { href: marking.history }, [wordsFor(marking, wording)('tag')]);
  return marking.version
    ? ascii(toXml(element('aside', { class: 'xep-version', 'aria-label': marking.label }, [link])))
    : '';
}

/** Where a link leads from the attic, when it was written for a page one folder up or for the top of xmpp.org. */
function relocated(href: string): string | undefined {
  if (/^(\.\/)?xep-\d{4}\.html(#[\w.:-]*)?$/.test(href)) return `../${href.replace('./', '')}`;
  return href === '/xmpp.css' ? '../xmpp.css' : undefined;
}

/** Matches the links to rewrite. Each choice begins with fixed text, which makes the search quick. */
const SIGN_OF_LINK = /latest-version|\/xmpp\.css|xep-\d{4}\.html(?<==\s*["']?(?:\.\/)?xep-\d{4}\.html)/g;

interface Landmarks {
  /** Where the first tag of each name ends. */
  ends: Record<string, number>;
  titleEnd?: number;
  /** It has a banner of its own, as the pages that we store do. */
  isOurs: boolean;
  links: Edit[];
  /** What takes its inline scripts out. */
  scripts: Edit[];
}

function landmarksOf(page: string, marking: Marking): Landmarks {
  const found: Landmarks = { ends: {}, isOurs: false, links: [], scripts: [] };
  const lastSign = [...page.matchAll(SIGN_OF_LINK)].at(-1)?.index ?? 0;
  const lastScript = page.includes('<a rel="latest-version"') ? page.lastIndexOf('<script>') : 0;
  let scriptStart: number | undefined;
  const parser: Parser = new Parser(
    {
      onopentag(name, { href = '', rel, src }) {
        const tagEnd = parser.endIndex + 1;
        found.ends[name] ??= tagEnd;
        found.isOurs ||= rel === 'latest-version';
        if (name === 'script' && src === undefined) scriptStart = parser.startIndex;
        const text = rel === 'latest-version' ? marking.current : relocated(href);
        const at = text ? page.indexOf(href, parser.startIndex) : -1;
        if (text && at >= 0 && at < tagEnd) found.links.push({ at, length: href.length, text });
        // In most pages this is near the top, and the rest need not be parsed.
        if (found.ends['body'] !== undefined && tagEnd > lastSign && parser.startIndex > lastScript) parser.pause();
      },
      onclosetag(name) {
        if (name === 'title') found.titleEnd ??= parser.startIndex;
        if (scriptStart !== undefined)
          found.scripts.push({ at: scriptStart, length: parser.endIndex + 1 - scriptStart, text: '' });
        scriptStart = undefined;
      },
    },
    { decodeEntities: false },
  );
  parser.write(page);
  return found;
}

/** A page of ours needs no script. Earlier releases stored theirs inline, which xmpp.org's policy forbids. */
function scriptsAsFiles(page: string, { ends, scripts }: Landmarks): Edit[] {
  const bodyEnd = page.lastIndexOf('</body>');
  if (ends['head'] === undefined || bodyEnd < 0 || !page.includes('id="page-contents"')) return scripts;
  const last = scriptTags('popover', 'document', ...(page.includes('class="requirement"') ? ['requirements'] : []));
  return [
    ...scripts,
    { at: page.indexOf('</head>'), length: 0, text: scriptTags('theme') },
    { at: bodyEnd, length: 0, text: last },
  ];
}

/** A page of the attic as the site serves it: styled, and marked as archived. Every other byte stays. */
export function markedCopy(bytes: Buffer, marking: Marking, wording: Wording): Buffer {
  const page = bytes.toString('latin1');
  const landmarks = landmarksOf(page, marking);
  const { ends, titleEnd, isOurs } = landmarks;
  const { body, title } = ends;
  const mark = banner(marking, wording, !isWhole(bytes));
  if (body === undefined) {
    const ownTitle = toXml(element('title', {}, [`${marking.label} ${marking.version}`]));
    const opening = Buffer.from(`<!DOCTYPE html><html lang="en"><head>${ownTitle}${STYLES}</head><body>${mark}`);
    return Buffer.concat([opening, Buffer.from(page.replaceAll('\0', ''), 'latin1')]);
  }

  const insert = (at: number, text: string): Edit => ({ at, length: 0, text });
  const viewport = page.includes('name="viewport"') ? '' : '<meta name="viewport" content="width=device-width"/>';
  const edits = [
    ...landmarks.links,
    ...(isOurs
      ? [insert(Math.max(page.indexOf('</head>'), 0) || body, TAG_STYLES), ...scriptsAsFiles(page, landmarks)]
      : [insert(ends['head'] ?? body, STYLES + TAG_STYLES + viewport), insert(body, mark)]),
    insert(Math.max(page.lastIndexOf('</body>'), body), cornerTag(marking, wording)),
  ];
  if (marking.version && titleEnd !== undefined && !page.slice(title, titleEnd).includes(`version ${marking.version}`))
    edits.push(insert(titleEnd, ` ${ascii(escapeXml(wordsFor(marking, wording)('title'), /[<&]/g))}`));

  const parts: Buffer[] = [];
  let done = 0;
  for (const { at, length, text } of edits.sort((a, b) => a.at - b.at || a.length - b.length)) {
    parts.push(bytes.subarray(done, at), Buffer.from(text, 'latin1'));
    done = at + length;
  }
  return Buffer.concat([...parts, bytes.subarray(done)]);
}
