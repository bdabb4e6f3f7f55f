import type { Problem } from '../../common/problem.js';
import type { Source } from '../xml/source.js';

const BLOCK =
  /<!--[^]*?(?:-->|$)|<(example|code)\b(?:"[^"<]*"|'[^'<]*'|[^<>"'])*>|<\/(?:example|code)\s*>|<!\[CDATA\[([^]*?)(?:\]\]>|$)/g;

/**
 * A CDATA section that runs past the end tag of its example, and on to the next `]]>`. The file is often well-formed
 * all the same, and the sections in between would be published as part of the example.
 */
export function unclosedCdata(source: Source): Problem | undefined {
  const { text } = source;
  let open: { name: string; at: number } | undefined;
  for (const { 0: found, 1: name, 2: content, index } of text.matchAll(BLOCK)) {
    if (name) open = { name, at: index };
    else if (found.startsWith('</')) open = undefined;
    else if (open && content?.includes(`</${open.name}>`)) {
      const end = content.indexOf(`</${open.name}>`);
      const runsOn = content.includes('<![CDATA[', end) || !found.endsWith(']]>');
      if (!runsOn || content.slice(0, end).includes(`<${open.name}`)) continue;
      const line = source.writtenLine(index + '<![CDATA['.length + end);
      return source.problem(open.at, {
        severity: 'error',
        rule: 'cdata',
        message: `the CDATA section of this <${open.name}> is not closed, so it swallows the text that follows`,
        hint: `Put ]]> before </${open.name}> on line ${line}.`,
      });
    }
  }
  return undefined;
}

export const lacksCdata = (name: string): { message: string; hint: string } => ({
  message: `the XML in this <${name}> is read as part of the document`,
  hint: `Put it in a CDATA section: <${name}><![CDATA[ … ]]></${name}>.`,
});

/** The start of the example or code block around an offset, if it has tags and no CDATA section. */
export function bareBlockAround(text: string, offset: number): { name: string; at: number } | undefined {
  const at = Math.max(text.lastIndexOf('<example', offset), text.lastIndexOf('<code', offset));
  const [, name = '', inside = ''] = /^<(example|code)\b[^>]*>([^]*?)(?:<\/\1>|$)/.exec(text.slice(at)) ?? [];
  const isInside = at >= 0 && offset <= text.indexOf(`</${name}>`, at) + `</${name}>`.length;
  return isInside && /^\s*<(?!span|em|strong|!--)[\w?]/.test(inside) && !inside.includes('<![CDATA[')
    ? { name, at }
    : undefined;
}
