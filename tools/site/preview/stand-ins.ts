import { findDeclarations, referencesIn } from '../../document/entities/entity-file.js';
import { readDocument, type DocumentRef } from '../../repository/documents.js';
import { decode } from '../../repository/encoding.js';
import { overlayFiles } from '../../repository/files.js';
import { XepError, type Problem } from '../../repository/problem.js';
import { besideXeps, type Repository } from '../../repository/repository.js';
import { openTemplates } from '../../repository/templates.js';
import { listed } from '../../repository/words.js';

function standIn(name: string, baseUrl: string): string {
  const [, series, digits = ''] = /^(xep|rfc)(\d{4,5})$/.exec(name) ?? [];
  if (series === 'xep') return `<link url='${baseUrl.replaceAll('%', '&#37;')}xep-${digits}.html'>XEP-${digits}</link>`;
  return series
    ? `<link url='https://www.rfc-editor.org/rfc/rfc${Number(digits)}'>RFC ${Number(digits)}</link>`
    : `&amp;${name};`;
}

/** A lone file has no xep.ent, and should be seen all the same. Its citations become plain links, and other entities show their names. */
export function withStandIns(
  repository: Repository,
  ref: DocumentRef,
): { repository: Repository; problems: Problem[] } {
  const path = besideXeps(repository, 'xep.ent');
  let text: string;
  try {
    if (repository.files.locate(path)) return { repository, problems: [] };
    text = decode(readDocument(repository, ref), ref.path).text.replace(
      /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)/g,
      '',
    );
  } catch (error) {
    if (error instanceof XepError) return { repository, problems: [] }; // loading it will say why
    throw error;
  }
  const bundled = openTemplates(repository).text('xep.ent');
  const known = new Set([
    'amp',
    'lt',
    'gt',
    'quot',
    'apos',
    ...findDeclarations(bundled + text).map(({ name }) => name),
  ]);
  const names = [...new Set(referencesIn(text))].filter((name) => !known.has(name) && /^[A-Za-z_][\w.-]*$/.test(name));
  const entities = Buffer.from(
    bundled + names.map((name) => `<!ENTITY ${name} "${standIn(name, repository.config.baseUrl)}">\n`).join(''),
  );
  const message = `there is no xep.ent here, so stand-ins are shown for ${listed(
    names.map((name) => `&${name};`),
    'and',
  )}`;
  const notice: Problem = {
    file: ref.path,
    line: 1,
    column: 1,
    severity: 'warning',
    rule: 'undefined-entity',
    message,
    hint: 'Name the repository with -C DIR to see the real text.',
  };
  return {
    repository: { ...repository, files: overlayFiles(repository.files, new Map([[path, entities]])) },
    problems: names.length > 0 ? [notice] : [],
  };
}
