// Finds where each stanza of a log begins and ends. Whether it is well-formed is left to libxml2.
import { isHtmlEscaped, plainLine, prefixesLike } from './lines.js';

interface Place {
  line: number;
  column: number;
}

/** One top-level element of a log. */
export interface Excerpt {
  text: string;
  /** Where each of its pieces begins, in its text and in the log. */
  pieces: (Place & { offset: number })[];
  /** `cut`: the log goes on, or ends, before it is closed. `stray`: it is no stanza and has no namespace. */
  kind: 'whole' | 'header' | 'cut' | 'large' | 'stray';
}

/** No more of a log than this, in characters, is held at once. */
export const LARGEST_STANZA = 1_000_000;

const TAG = /<!\[CDATA\[|<!--|<(\/?)([A-Za-z_][\w:.-]*)(?=[\s/>])(?:(?:[^<>"']|"[^"<]*"|'[^'<]*')*|[^<>]*)>/g;
/** The start of a tag that a line does not end. */
const UNFINISHED_TAG = /<[A-Za-z_][\w:.-]*(?:\s[^<>]*)?$/;
const STANZA = /^(iq|message|presence)$/;
const HEADER = /^(stream:)?stream$/;
/** A word for the direction, or a time, with which a log begins a record. */
const LABEL = /\b(sent|send|sending|recv|received|rcvd|in|out|incoming|outgoing)\b|\d\d:\d\d:\d\d|^\s*[CS]:/i;
/** A tag that has not ended within this many characters is no tag. */
const LONGEST_TAG = 20_000;
/** A line that is longer is taken in parts. */
const LONGEST_LINE = 200_000;

const isXmpp = (name: string, tag: string): boolean =>
  STANZA.test(name) || name.startsWith('stream:') || /\sxmlns\s*=/.test(tag);

/** An element that has begun. Its `name` is empty until its first tag has ended. */
interface Open extends Omit<Excerpt, 'kind'> {
  name: string;
  depth: number;
  /** The end of its text, from the first tag, comment or CDATA that has not ended. */
  unread: string;
  /** What the log puts before each line of this record. */
  prefix?: RegExp;
}

/** Takes a log's text in parts, and gives its top-level elements. What stands between them is skipped. */
export class ExcerptReader {
  #unfinishedLine = '';
  #place: Place = { line: 1, column: 1 };
  #open: Open | undefined;
  #endsInCr = false;
  #isHtml = false;

  *add(part: string): Iterable<Excerpt> {
    // A CRLF may be cut in two by the end of a part.
    const text = (this.#endsInCr ? part.replace(/^\n/, '') : part).replace(/\r\n?/g, '\n');
    if (part) this.#endsInCr = part.endsWith('\r');
    const lines = (this.#unfinishedLine + text).split('\n');
    this.#unfinishedLine = lines.pop() ?? '';
    for (const line of lines) {
      yield* this.#takeLine(line);
      this.#place = { line: this.#place.line + 1, column: 1 };
    }
    if (this.#unfinishedLine.length > LONGEST_LINE) yield* this.#takeUnfinishedLine();
  }

  *end(): Iterable<Excerpt> {
    yield* this.#takeUnfinishedLine();
    yield* this.#giveUp();
  }

  *#takeUnfinishedLine(): Iterable<Excerpt> {
    const line = this.#unfinishedLine;
    this.#unfinishedLine = '';
    yield* this.#takeLine(line);
    this.#place = { ...this.#place, column: this.#place.column + line.length };
  }

  *#takeLine(written: string): Iterable<Excerpt> {
    const isWhole = this.#place.column === 1;
    // Within a stanza that is not escaped, an escaped tag is just text.
    if (!this.#open) this.#isHtml = isHtmlEscaped(written);
    const line = plainLine(written, this.#isHtml);
    if (this.#open && isWhole && beginsRecord(line, this.#open)) yield* this.#giveUp();
    // A logger that splits a record puts its prefix before each piece, and splits anywhere.
    const prefix = isWhole ? this.#open?.prefix?.exec(line)?.[0] : undefined;
    if (this.#open && isWhole && prefix === undefined) this.#append('\n');
    for (let at = prefix?.length ?? 0; at < line.length;) {
      if (!this.#open) at = this.#begin(line, at);
      if (!this.#open) return;
      const { used, excerpt } = this.#goOn(this.#open, line, at);
      at += used;
      if (excerpt) yield excerpt;
    }
  }

  /** Opens the next element of a line, and returns where it starts. */
  #begin(line: string, from: number): number {
    const starts = /<[A-Za-z_]/g;
    starts.lastIndex = from;
    const start = starts.exec(line)?.index;
    if (start === undefined) return line.length;
    const prefix = from === 0 ? prefixesLike(line.slice(0, start)) : undefined;
    this.#open = { text: '', pieces: [], name: '', depth: 0, unread: '', prefix };
    return start;
  }

  #append(text: string): void {
    if (!this.#open) return;
    this.#open.text += text;
    this.#open.unread += text;
  }

  /** Reads a line from an index on, as far as the open element reaches. */
  #goOn(open: Open, line: string, from: number): { used: number; excerpt?: Excerpt } {
    const carried = open.unread.length;
    const text = open.unread + line.slice(from);
    open.pieces.push({ offset: open.text.length, line: this.#place.line, column: this.#place.column + from });
    const closeAt = (end: number, kind?: Excerpt['kind']): { used: number; excerpt?: Excerpt } => {
      this.#open = undefined;
      const excerpt = kind && { kind, pieces: open.pieces, text: open.text + text.slice(carried, end) };
      return { used: Math.max(0, end - carried), excerpt };
    };

    let read = 0;
    for (;;) {
      TAG.lastIndex = read;
      const match = TAG.exec(text);
      // What began as a tag, such as an address in angle brackets, may have been none.
      if (!open.name && (match ? match.index > 0 : !UNFINISHED_TAG.test(text) || text.length > LONGEST_TAG))
        return closeAt(match?.index ?? text.length, isCutTag(text) ? 'cut' : undefined);
      if (!match) {
        const lastOpening = text.lastIndexOf('<');
        read = lastOpening >= read && text.length - lastOpening <= LONGEST_TAG ? lastOpening : text.length;
        break;
      }
      const { 0: tag, 1: slash, 2: name, index } = match;
      read = index + tag.length;
      if (name === undefined) {
        const end = text.indexOf(tag === '<!--' ? '-->' : ']]>', index);
        read = end < 0 ? index : end + '-->'.length;
        if (end < 0) break;
      } else if (!open.name && (HEADER.test(name) || !isXmpp(name, tag))) {
        return closeAt(read, HEADER.test(name) ? 'header' : 'stray');
      } else if (name === 'stream:stream' && !slash) {
        return closeAt(index, 'cut');
      } else {
        open.name ||= name;
        // Only the elements of its own name are counted, so that a fault inside it does not swallow the next one.
        if (name === open.name) open.depth += slash ? -1 : Number(!tag.endsWith('/>'));
        if (open.depth === 0) return closeAt(read, 'whole');
      }
    }
    if (open.text.length + text.length - carried > LARGEST_STANZA) return closeAt(text.length, 'large');
    open.text += text.slice(carried);
    open.unread = unreadOf(text, read);
    return { used: text.length - carried };
  }

  *#giveUp(): Iterable<Excerpt> {
    const open = this.#open;
    this.#open = undefined;
    if (open && (open.name || isCutTag(open.text))) yield { kind: 'cut', text: open.text, pieces: open.pieces };
  }
}

/** Of a comment or CDATA that has not ended, only the opening and what may begin its end need be searched again. */
function unreadOf(text: string, read: number): string {
  const opening = /^(<!\[CDATA\[|<!--)[^]{2}/.exec(text.slice(read, read + 12))?.[1];
  return opening ? `${opening}${text.slice(-2)}` : text.slice(read);
}

const isCutTag = (text: string): boolean => isXmpp(/^<([\w:.-]+)\s/.exec(text)?.[1] ?? '', text.split('>', 1)[0] ?? '');

/** Whether a line begins the next record, though the last stanza is still open. A forwarded stanza has an `xmlns`. */
function beginsRecord(line: string, open: Open): boolean {
  const start = line.search(/<[A-Za-z_]/);
  if (start < 0) return false;
  const before = line.slice(0, start);
  const tag = line.slice(start).split('>', 1)[0] ?? '';
  const name = /^<([\w:.-]+)/.exec(tag)?.[1] ?? '';
  const hasNamespace = /\sxmlns\s*=/.test(tag);
  const isInText = /^<!/.test(open.unread);
  // The rest of a split record begins anywhere, and that may be at a stanza inside it.
  if (open.prefix?.exec(line)?.[0] === before)
    return STANZA.test(name) ? !/<forwarded[^<]*(<delay[^<]*)?$/.test(open.text.slice(-300)) : isInText && hasNamespace;
  if (open.prefix?.test(line) || !STANZA.test(name)) return false;
  return LABEL.test(before) || (before === '' && !hasNamespace && (isInText || /\s(id|to|from)\s*=/.test(tag)));
}

/** Where a character of an excerpt stands in the log. */
export function placeIn({ pieces }: Excerpt, offset: number): Place {
  const piece = pieces.findLast((each) => each.offset <= offset) ?? { offset: 0, line: 1, column: 1 };
  return { line: piece.line, column: piece.column + offset - piece.offset };
}
