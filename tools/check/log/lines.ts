// Undoes what logs do to XML: colours, escaped quotes and signs, and the prefix of a line that goes on with a stanza.
// Lines stay lines, so a finding's line is that of the log. Its column is that of the plain line.
import { decodeXML } from 'entities';
import { escapeRegExp } from '../../common/words.js';

// eslint-disable-next-line no-control-regex -- a colour code begins with ESC
const COLOUR = /(?:\x1b|\\e|\\u001b|\\x1b|\\033)\[[\d;]*m/gi;
const ESCAPED_QUOTE = /=\\+["']|\\u003c[/a-z]/i;
/** The first tag of XMPP in a line, as it is or as a page has it. */
const FIRST_TAG = /(<|\\u003c|&lt;)(?:(?:iq|message|presence|body)\b|[a-z][\w:-]*\s[^<>]{0,200}xmlns)/i;

/** A string as JSON, JavaScript or Erlang writes it. A line break becomes a space, so that lines are still counted right. */
function unescaped(line: string): string {
  return line.replace(/\\+(?:u([\da-f]{4})|(["'/nrt]))/gi, (_, code?: string, sign: string = '') => {
    const char = code === undefined ? sign.replace(/[nrt]/, ' ') : String.fromCharCode(parseInt(code, 16));
    return char.replace(/[\n\r]/, ' ');
  });
}

export const isHtmlEscaped = (line: string): boolean => FIRST_TAG.exec(line)?.[1] === '&lt;';

export function plainLine(written: string, isHtml: boolean): string {
  const line = written.replace(COLOUR, '');
  if (isHtml) return decodeXML(line).replace(/[\n\r]/g, ' ');
  const tagAt = line.search(/<[/a-z]/i);
  const quoteAt = line.search(ESCAPED_QUOTE);
  // In a stanza that is not escaped, a plain quote opens the first value.
  const isEscaped = quoteAt >= 0 && !/="/.test(line.slice(Math.max(tagAt, 0), quoteAt));
  return isEscaped ? unescaped(line) : line;
}

const LONGEST_PREFIX = 200;

/** A pattern for the prefixes that differ from one only in their numbers. Nothing for one that is too plain to tell by. */
export function prefixesLike(prefix: string): RegExp | undefined {
  if (prefix.length > LONGEST_PREFIX || !/\w.*\S/.test(prefix) || /<[a-z]/i.test(prefix)) return undefined;
  const parts = prefix.split(/\d+/).map(escapeRegExp);
  return new RegExp(`^${parts.join('\\d+')}`);
}
