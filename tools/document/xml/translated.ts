import { UTF8 } from '../../repository/encoding.js';
import { XepError, type Problem } from '../../repository/problem.js';
import { Source, type Complaint } from './source.js';

/** From `start` on, the XML comes from `origin` in the Markdown. The first `length` characters are the same in both. */
export interface Stretch {
  start: number;
  origin: number;
  length: number;
}

/**
 * XML that was made from Markdown. Its offsets are the XML's, and its problems point into the Markdown. Some Markdown,
 * such as a note that nothing refers to, is nowhere in the XML; so past the XML's end, offsets go on into the Markdown.
 */
export class TranslatedSource extends Source {
  readonly #offsets = new Map<string, number>();

  constructor(
    private readonly markdown: Source,
    xml: string,
    private readonly stretches: Stretch[],
  ) {
    super(markdown.path, xml, UTF8);
  }

  override get written(): Source {
    return this.markdown;
  }

  override writtenAt(offset: number): number {
    if (offset > this.text.length) return offset - this.text.length - 1;
    let [low, high] = [0, this.stretches.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((this.stretches[middle]?.start ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    const { start = 0, origin = 0, length = 0 } = this.stretches[low] ?? {};
    return origin + Math.min(Math.max(offset - start, 0), length);
  }

  /** Only where the Markdown has the very text that is replaced, and the new text needs no tag. */
  override asWritten<T extends { start: number; end: number; text: string }>(edit: T): T | undefined {
    const [start, old] = [this.writtenAt(edit.start), this.text.slice(edit.start, edit.end)];
    const isSame = old !== '' && this.markdown.text.startsWith(old, start) && !/<|&(amp|lt|gt|#\w+);/.test(edit.text);
    return isSame ? { ...edit, start, end: start + old.length } : undefined;
  }

  override problem(offset: number, complaint: Complaint): Problem {
    const lineOf = (line: string): number =>
      this.markdown.position(this.writtenAt(this.offset(Number(line), this.line(Number(line)).search(/\S/) + 1))).line;
    const moved = (text: string): string =>
      text.replace(/(?<=\b(?:from|on|at) line )\d+/g, (line) => String(lineOf(line)));
    const problem = this.markdown.problem(this.writtenAt(offset), {
      ...complaint,
      message: moved(complaint.message),
      hint: complaint.hint && moved(complaint.hint),
    });
    this.#offsets.set(`${problem.line}:${problem.column}`, offset);
    return problem;
  }

  override offsetOf({ line, column }: Problem): number {
    return this.#offsets.get(`${line}:${column}`) ?? this.text.length + 1 + this.markdown.offset(line, column);
  }
}

export interface Translation {
  /** Missing if the problems hold an error. */
  source?: TranslatedSource;
  problems: Problem[];
}

type Translator = (markdown: Source, entities: (name: string) => string | undefined, today?: string) => Translation;

let translator: Translator | undefined;

/** Gives the loader its reader of Markdown, which is too large to load for every command. */
export const useTranslator = (given: Translator): void => void (translator = given);

export function translate(...given: Parameters<Translator>): Translation {
  if (translator) return translator(...given);
  throw new XepError('this command does not read Markdown', 'Make XML of it first, with `xep convert`.');
}
