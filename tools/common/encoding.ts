import iconv from 'iconv-lite';
import { toHex, toLatin1, toUtf8 } from './bytes.js';
import { XepError } from './problem.js';

/** How a file was saved. Line ends stay in the text. */
export interface Form {
  encoding: string;
  bom: boolean;
}

export const UTF8: Form = { encoding: 'utf-8', bom: false };

/** What a Markdown file is taken to be when it is not UTF-8. */
export const GUESSED: Form = { encoding: 'windows-1252', bom: false };

export const isMarkdown = (path: string): boolean => /\.(md|markdown)$/i.test(path);

/** It drops a byte-order mark, and puts U+FFFD for what is not UTF-8. */
const lenientUtf8 = new TextDecoder();

function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

const SIGNATURES: [start: string, form: Form][] = [
  ['efbbbf', { encoding: 'utf-8', bom: true }],
  ['fffe0000', { encoding: 'utf-32le', bom: true }],
  ['0000feff', { encoding: 'utf-32be', bom: true }],
  ['fffe', { encoding: 'utf-16le', bom: true }],
  ['feff', { encoding: 'utf-16be', bom: true }],
];

/** A byte-order mark or the look of UTF-16 outranks the declaration, which editors leave alone when they re-save. */
function detect(bytes: Uint8Array, name: string): Form {
  const start = toHex(bytes.subarray(0, 4));
  const marked = SIGNATURES.find(([signature]) => start.startsWith(signature));
  if (marked) return marked[1];
  if (/^(?!00)..00..00/.test(start)) return { encoding: 'utf-16le', bom: false };
  if (/^00(?!00)..00/.test(start)) return { encoding: 'utf-16be', bom: false };
  const declared =
    /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"']+)/.exec(toLatin1(bytes.subarray(0, 200)))?.[1] ??
    (name.endsWith('.html') && !isUtf8(bytes)
      ? /<meta\s[^>]*?charset\s*=\s*["']?([\w-]+)/i.exec(toLatin1(bytes.subarray(0, 1024)))?.[1]
      : undefined);
  return !declared || /^utf-?(8|16|32)/i.test(declared) ? UTF8 : { encoding: declared.toLowerCase(), bom: false };
}

/** Decodes a file that comes in parts, by what its first part shows. What is not in that encoding becomes U+FFFD. */
export async function* decodeStream(parts: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): AsyncIterable<string> {
  let decoder: ReturnType<typeof iconv.getDecoder> | undefined;
  for await (const part of parts) {
    const { encoding } = decoder ? UTF8 : detect(part, '');
    decoder ??= iconv.getDecoder(iconv.encodingExists(encoding) ? encoding : 'utf-8');
    yield decoder.write(part as Parameters<typeof decoder.write>[0]);
  }
  yield decoder?.end() ?? '';
}

/** Not a file that is UTF-8 but for a stray byte, whose other characters the guess would garble. */
const looksLikeWindows = (bytes: Uint8Array): boolean =>
  !isUtf8(bytes) &&
  !/[^\0-\x7F\uFFFD]/.test(lenientUtf8.decode(bytes)) &&
  !/[\x81\x8D\x8F\x90\x9D]/.test(toLatin1(bytes));

function refuse(name: string, before: string, message: string, hint: string): never {
  const lines = before.split(/\r\n?|\n/);
  const column = (lines.at(-1)?.length ?? 0) + 1;
  const problem = {
    file: name,
    line: lines.length,
    column,
    severity: 'error',
    rule: 'encoding',
    message,
    hint,
  } as const;
  throw new XepError(`cannot read ${name}`, undefined, [problem]);
}

/** The one place where a user's bytes become text. It guesses a code page only for Markdown, which cannot declare one. */
export function decode(bytes: Uint8Array, name: string): { text: string; form: Form } {
  const detected = detect(bytes, name);
  const form = detected === UTF8 && isMarkdown(name) && looksLikeWindows(bytes) ? GUESSED : detected;
  if (form.encoding === 'utf-8') {
    const text = lenientUtf8.decode(bytes);
    if (!text.includes('\uFFFD') || isUtf8(bytes)) return { text, form };
    const hint =
      "Save it as UTF-8. An XML file may instead declare its encoding: <?xml version='1.0' encoding='ISO-8859-1'?>";
    refuse(
      name,
      text.slice(0, text.indexOf('\uFFFD')),
      'this character is not UTF-8; the file looks like undeclared Latin-1 or Windows-1252',
      hint,
    );
  }
  if (!iconv.encodingExists(form.encoding) || /^(hex|base64|binary)$/.test(form.encoding)) {
    refuse(
      name,
      '',
      `the declared encoding ${form.encoding} is unknown`,
      "Save the file as UTF-8 and declare encoding='UTF-8'.",
    );
  }
  const text = iconv.decode(bytes, form.encoding);
  const bad = form.encoding.startsWith('utf-') ? -1 : text.indexOf('\uFFFD');
  if (bad >= 0)
    refuse(
      name,
      text.slice(0, bad),
      `this character is not ${form.encoding}, as the file declares`,
      'Declare the encoding that the file is saved in.',
    );
  return { text, form };
}

/** Saves XML text in a file's form. A character that the encoding lacks becomes a character reference. */
export function encode(text: string, { encoding, bom }: Form): Uint8Array {
  if (encoding === 'utf-8') return toUtf8(bom ? `\uFEFF${text}` : text);
  const fitted = text.replace(/[\u{80}-\u{10FFFF}]/gu, (char) =>
    iconv.decode(iconv.encode(char, encoding), encoding, { stripBOM: false }) === char
      ? char
      : `&#${char.codePointAt(0)};`,
  );
  return iconv.encode(fitted, encoding, { addBOM: bom });
}
