import type { XepDocument } from '../document/document.js';
import { printedSchemas } from '../xmpp/schemas.js';
import { toXmlFile } from '../document/xml/serialize.js';
import type { PageContext } from '../render/context.js';
import { renderExamples } from '../render/examples.js';
import { renderReference } from '../render/reference.js';
import type { Rendered, Renderer } from '../render/renderer.js';
import { renderTex } from '../render/tex/tex.js';
import type { Problem } from '../repository/problem.js';

/** One format of one document, with what it needs to know of the site. */
export type Order = { format: 'xml' | 'refs' | 'examples' } | { format: 'html' | 'tex'; context: PageContext };

/** A document's files in one format, under their published names. */
export async function documentFiles(
  document: XepDocument,
  order: Order,
  renderer: Renderer,
): Promise<{ files: Map<string, string>; problems: Problem[] }> {
  const { name, number } = document.ref;
  const one = (
    path: string,
    { text, problems = [] }: Partial<Rendered>,
  ): Awaited<ReturnType<typeof documentFiles>> => ({ files: new Map([[path, text ?? '']]), problems });
  switch (order.format) {
    case 'html':
      return one(`${name}.html`, await renderer.page(document, order.context));
    case 'tex':
      return one(`${name}.tex`, await renderTex(document, order.context, renderer));
    case 'xml':
      return one(`${name}.xml`, { text: toXmlFile(document.root) });
    case 'refs':
      return one(`refs/reference.XSF.XEP-${number}.xml`, { text: await renderReference(document, renderer) });
    case 'examples': {
      const result = one(`examples/${number}.xml`, { text: await renderExamples(document, renderer) });
      printedSchemas(document.root).forEach(({ text }, index) =>
        result.files.set(`schemas/${name}-${index + 1}.xsd`, `${text}\n`),
      );
      return result;
    }
  }
}
