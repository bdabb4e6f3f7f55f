import { XepError } from '../../common/problem.js';
import { squash } from '../../common/words.js';
import type { XepDocument } from '../../document/document.js';
import { findDeclarations } from '../../document/entities/entity-file.js';
import { findLandmarks } from '../../document/xml/landmarks.js';
import { tryParseXml } from '../../document/xml/parse-xml.js';
import { Source } from '../../document/xml/source.js';
import { translate } from '../../document/xml/translated.js';
import { child, element, type Element } from '../../document/xml/tree.js';
import { ANY_MARK, markXml } from '../marks.js';
import type { Entities } from '../read/context.js';
import { readMarkdown } from '../read/from-markdown.js';
import { BodyWriter } from './body.js';
import { canonicalForm, commentsIn } from './canonical.js';
import { FrontMatterWriter, withoutComments } from './front-matter.js';

/** A XEP as it is written, with its entities unexpanded. */
function unexpanded(written: string): { prolog: string; xml: string; root: Element; epilog: string[] } {
  const text = written.replace(/\r\n?/g, '\n');
  const landmarks = findLandmarks(text);
  const tags = landmarks.filter(({ kind }) => kind === 'tag');
  const start = tags[0]?.start ?? 0;
  const end = tags.at(-1)?.end ?? 0;
  const xml = markXml(text.slice(start, end));
  const epilog = landmarks
    .filter((each) => each.start >= end && each.kind === 'comment')
    .map((each) => text.slice(each.start + 4, each.end - 3));
  return { prolog: text.slice(0, start), xml, root: tryParseXml(xml) ?? element(''), epilog };
}

function canonicalFormOfFile(text: string): string {
  const { root, epilog } = unexpanded(text);
  const comments = [...commentsIn(root), ...epilog].map(squash).sort();
  const [said] = JSON.parse(canonicalForm(withoutComments(root))) as unknown[];
  return JSON.stringify([said, comments]);
}

/** A XEP as Markdown. It is read back before it is returned, and refused if anything would be lost. */
export function toMarkdown({ source, entityFiles }: Pick<XepDocument, 'source' | 'entityFiles'>): string {
  const { prolog, xml, root, epilog } = unexpanded(source.text);
  const header = child(root, 'header');
  const shared: Entities = (name) => entityFiles.find(({ byName }) => byName.has(name))?.byName.get(name)?.value;
  const own = new Map(findDeclarations(prolog).map(({ name, value }) => [name, value]));
  const entities: Entities = (name) => own.get(name) ?? shared(name);
  if (header && !ANY_MARK.test(source.text)) {
    const markdown = [
      new FrontMatterWriter(xml, entities, shared).write(header, prolog, epilog),
      ...new BodyWriter(xml, entities).content(
        root.children.filter((node) => node !== header),
        0,
      ),
    ].join('\n');
    const back = translate(readMarkdown, new Source(source.path, markdown, source.form), shared, '').source;
    if (back && canonicalFormOfFile(back.text) === canonicalFormOfFile(source.text)) return markdown;
  }
  throw new XepError(
    `${source.path} cannot be written as Markdown without a loss`,
    'Mend what `xep check` reports first. Its root must have no attribute, and begin with its header.',
  );
}
