// Finds where each stanza of a log begins and ends. Whether it is well-formed is left to libxml2.

/** One top-level element of a log. */
export interface Excerpt {
  text: string;
  line: number;
  column: number;
  /** `cut`: the log goes on, or ends, before it is closed. `stray`: it is no stanza and has no namespace. */
  kind: 'whole' | 'header' | 'cut' | 'large' | 'stray';
}

/** No more of a log than this, in characters, is held at once. */
export const LARGEST_STANZA = 1_000_000;

const TAG = /<!\[CDATA\[|<!--|<(\/?)([A-Za-z_][\w:.-]*)(?=[\s/>])(?:(?:[^<>"']|"[^"<]*"|'[^'<]*')*|[^<>]*)>/g;
const STANZA = /^(iq|message|presence)$/;
const HEADER = /^(stream:)?stream$/;
/** A word for the direction, or a time, with which a log begins a record. */
const LABEL = /\b(sent|send|sending|recv|received|rcvd|in|out|incoming|outgoing)\b|\d\d:\d\d:\d\d|^\s*[CS]:/i;
/** A tag that has not ended within this many characters is no tag. */
const LONGEST_TAG = 20_000;

interface Open {
  start: number;
  name: string;
  depth: number;
  /** Where its last tag so far ends. */
  end: number;
}

/** Takes a log's text in parts, and gives its top-level elements. What stands between them is skipped. */
export class ExcerptReader {
  #text = '';
  /** How far the text has been searched. */
  #read = 0;
  /** The place of `#counted` in the log. */
  #counted = 0;
  #line = 1;
  #column = 1;
  #open: Open | undefined;
  #endsInCr = false;

  *add(part: string): Iterable<Excerpt> {
    // A CRLF may be cut in two by the end of a part.
    this.#text += (this.#endsInCr ? part.replace(/^\n/, '') : part).replace(/\r\n?/g, '\n');
    if (part) this.#endsInCr = part.endsWith('\r');
    yield* this.#search();
    if (this.#open && this.#text.length - this.#open.start > LARGEST_STANZA) {
      yield this.#close('large', this.#open.start);
      this.#read = this.#text.length;
    }
    this.#forget(this.#open?.start ?? Math.max(this.#read, this.#text.length - LONGEST_TAG));
  }

  *end(): Iterable<Excerpt> {
    if (this.#open) yield this.#close('cut', this.#open.end);
  }

  *#search(): Iterable<Excerpt> {
    for (;;) {
      TAG.lastIndex = this.#read;
      const match = TAG.exec(this.#text);
      if (!match) return;
      const { 0: tag, 1: slash, 2: name, index } = match;
      if (name !== undefined) {
        this.#read = index + tag.length;
        yield* this.#take(tag, name, index, slash ? -1 : tag.endsWith('/>') ? 0 : 1);
        continue;
      }
      // Outside a stanza, a comment may be a label, or never end.
      const end = this.#open ? this.#text.indexOf(tag === '<!--' ? '-->' : ']]>', index) : index;
      if (end < 0) return;
      this.#read = end + '-->'.length;
    }
  }

  /** `step` is 1 for a tag that opens, -1 for one that closes, and 0 for an empty element. */
  *#take(tag: string, name: string, start: number, step: number): Iterable<Excerpt> {
    const end = start + tag.length;
    if (this.#open && step >= 0 && this.#beginsRecord(this.#open, tag, name, start))
      yield this.#close('cut', this.#open.end);
    if (!this.#open) {
      if (step < 0) return;
      const isXmpp = STANZA.test(name) || name.startsWith('stream:') || /\sxmlns\s*=/.test(tag);
      this.#open = { start, name, depth: 0, end };
      if (HEADER.test(name) || !isXmpp) return yield this.#close(HEADER.test(name) ? 'header' : 'stray', end);
    }
    const open = this.#open;
    open.end = end;
    // Only the elements of its own name are counted, so that a fault inside it does not swallow the next one.
    if (name === open.name) open.depth += step;
    if (open.depth === 0) yield this.#close('whole', end);
  }

  /** Whether a tag begins the next record, though the last stanza is still open. A forwarded stanza has an `xmlns`. */
  #beginsRecord(open: Open, tag: string, name: string, start: number): boolean {
    if (name === 'stream:stream') return true;
    if (!STANZA.test(name)) return false;
    const between = this.#text.slice(open.end, start);
    const hasLabel = between.includes('\n') && LABEL.test(between.slice(between.indexOf('\n')));
    return hasLabel || (between.endsWith('\n') && /\s(id|to|from)\s*=/.test(tag) && !/\sxmlns\s*=/.test(tag));
  }

  #close(kind: Excerpt['kind'], end: number): Excerpt {
    const start = this.#open?.start ?? 0;
    this.#open = undefined;
    this.#countTo(start);
    return { kind, text: this.#text.slice(start, end), line: this.#line, column: this.#column };
  }

  #countTo(offset: number): void {
    const { line, column } = placeAfter(
      { line: this.#line, column: this.#column },
      this.#text.slice(this.#counted, offset),
    );
    this.#line = line;
    this.#column = column;
    this.#counted = Math.max(offset, this.#counted);
  }

  #forget(length: number): void {
    this.#countTo(length);
    this.#text = this.#text.slice(length);
    this.#read = Math.max(0, this.#read - length);
    this.#counted -= length;
    if (this.#open) this.#open = { ...this.#open, start: this.#open.start - length, end: this.#open.end - length };
  }
}

/** The place that is reached from another by some text. */
export function placeAfter(
  { line, column }: { line: number; column: number },
  text: string,
): { line: number; column: number } {
  const lines = text.split('\n');
  const last = lines.at(-1) ?? '';
  return { line: line + lines.length - 1, column: (lines.length > 1 ? 1 : column) + last.length };
}
