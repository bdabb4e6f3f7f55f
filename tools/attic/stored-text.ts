import { Loader, type XepDocument } from '../document/document.js';
import { refOf, type DocumentRef } from '../repository/documents.js';
import type { Repository } from '../repository/repository.js';
import { parseName, type Attic } from './attic.js';

/** A source in the attic, as the XEP that it is named for. */
export const storedRef = (attic: Attic, name: string): DocumentRef => ({
  ...refOf(`xep-${parseName(name)?.number}.xml`),
  path: attic.pathOf(name),
  outside: attic.pathOf(name),
});

/** Nothing if it does not load. */
export const loadStored = (repository: Repository, attic: Attic, name: string): XepDocument | undefined =>
  new Loader(repository).load(storedRef(attic, name), { validate: false }).document;
