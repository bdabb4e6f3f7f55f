import type { Code } from 'mdast';
import type { Node } from '../../document/xml/tree.js';
import { readBraces, writeBraces } from '../attributes.js';
import { STANZA, unfence } from '../fences.js';
import { markAll, unmark } from '../marks.js';
import type { ParsedMarkdown } from './context.js';

const CLASSES = ['example', 'code', 'entities'];
/** GitHub draws these. */
const DRAWN = /^(mermaid|math|plantuml|geojson|dot)$/i;

/** A block of code: an example, plain code, or raw XML. */
export function readCode(parsed: ParsedMarkdown, node: Code): Node {
  const info = /^(?:`{3,}|~{3,})(.*)/.exec(parsed.written(node))?.[1] ?? '';
  if (/^\s*\{=(xml|html)\}/i.test(info)) return parsed.raw(node.value, node);

  const { classes, values } = readBraces(info);
  const { caption, tight = parsed.file.tight, ...strayValues } = values;
  const [language = '', ...strayClasses] = classes.filter((name) => !CLASSES.includes(name));
  if (strayClasses.length + Object.keys(strayValues).length > 0)
    parsed.warn(
      node,
      `${writeBraces({ classes: strayClasses, values: strayValues })} means nothing to a fence, so it is left out`,
      'A fence can have a language, .example and caption="…".',
    );
  if (DRAWN.test(language) || /^\s*\{=/.test(info))
    parsed.warn(
      node,
      `a block of ${language} is shown as its source`,
      'Make a picture of it, and write ![what it shows](a.png).',
    );

  const isUnmarkedStanza = !classes.includes('example') && !classes.includes('code') && STANZA.test(node.value);
  if (isUnmarkedStanza && parsed.file.isExact)
    parsed.warn(
      node,
      'this stanza is no example, so it is not numbered or checked',
      'Begin its fence with ```{.xml .example caption="…"}, or with ```{.xml .code} to leave it so.',
    );
  const isExample = classes.includes('example') || (isUnmarkedStanza && !parsed.file.isExact);

  const content = unfence(unmark(node.value).replace(/\r\n?/g, '\n'), tight);
  const text = parsed.textOf(classes.includes('entities') ? markAll(content) : content, node);
  if (text.place) text.place.start += info.length;
  return parsed.element(isExample ? 'example' : 'code', { caption }, [text], node);
}
