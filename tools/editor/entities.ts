import { Loader } from '../document/document.js';
import { editedBytes } from '../document/edits/edit.js';
import { addXepEntity } from '../document/edits/new-entity.js';
import { staleTitle } from '../document/entities/xep-entities.js';
import { listXeps } from '../repository/documents.js';
import { encode } from '../repository/encoding.js';
import { overlayFiles } from '../repository/files.js';
import type { EditResult } from '../repository/plan.js';
import type { Repository } from '../repository/repository.js';
import { count, listed } from '../repository/words.js';
import { edit, type Desk, type EditOptions } from './desk.js';

/** Adds the entities of some XEPs to xep.ent. A repository without one gets the bundled one, with them. */
export function addEntities(desk: Desk, xeps: { number: string; title: string }[]): void {
  const file = desk.loader.resolver.shared('xep.ent');
  const edits = xeps.map(({ number, title }) => {
    const url = `${desk.repository.config.baseUrl}xep-${number}.html`.replaceAll('%', '&#37;');
    const link = (text: string): string => `<link url='${url}'>${text}</link>`;
    return addXepEntity(
      file,
      number,
      title,
      (name) =>
        `<span class='ref'>${link(`${name} (XEP-${number})`)}</span> <note>XEP-${number}: ${name} &lt;${link(url)}&gt;.</note>`,
    );
  });
  if (edits.length > 0) desk.write(file.source.path, editedBytes(file.source, edits, file.bytes));
}

/** Adds the missing XEP entities to xep.ent. Stale ones are only listed: a new title alters every XEP that cites it. */
export function updateEntities(repository: Repository, options: EditOptions = {}): Promise<EditResult> {
  return edit(repository, ['entities'], options, (desk) => {
    const { byName, source } = desk.loader.resolver.shared('xep.ent');
    const refs = listXeps(repository);
    // A XEP may use the very entities that are missing, so they are declared empty while the titles are read.
    const standIns = refs.map(({ number }) => `\n<!ENTITY xep${number} "">`).join('');
    const files = overlayFiles(repository.files, new Map([[source.path, encode(source.text + standIns, source.form)]]));
    const { documents, problems } = new Loader({ ...repository, files }).describe(refs);
    const xeps = documents.map(({ ref: { number = '' }, header: { title } }) => ({
      number,
      title,
      declaration: byName.get(`xep${number}`),
    }));
    const missing = xeps.filter(({ declaration }) => !declaration);
    desk.problems.push(...problems);
    for (const { number, title, declaration } of xeps) {
      const stale = declaration && staleTitle(declaration, title);
      if (!declaration) desk.notes.push(`missing  &xep${number};  ${title}`);
      else if (stale) desk.notes.push(`stale    &xep${number};  "${stale}" is now "${title}"`);
    }
    addEntities(desk, missing);
    return missing.length === 0
      ? 'Every XEP has its entity'
      : `Add ${
          missing.length > 3
            ? count(missing.length, 'entity', 'entities')
            : listed(
                missing.map(({ number }) => `&xep${number};`),
                'and',
              )
        } to xep.ent`;
  });
}
