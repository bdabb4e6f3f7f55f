// Drafts are kept in this browser. Each has its own entry, so opening one never touches another.
import { createStore, del, get, update, values } from 'idb-keyval';
import { lazy } from '../../common/memo.js';

export interface Draft {
  id: string;
  /** Where it would stand in the repository. */
  path: string;
  text: string;
  /** The file as it was opened. */
  original: Uint8Array;
  isEdited: boolean;
  /** As it last loaded. */
  title?: string;
  /** It is no later state of a published document, even if one has its name. */
  isNew?: boolean;
  /** Its name changes with its title. */
  followsTitle?: boolean;
  /** When it was last opened or changed, in milliseconds. */
  time: number;
  /** Changes with each save, so that a save by another tab is noticed. */
  stamp: string;
}

const store = lazy(() => createStore('xep-workbench', 'drafts'));
const unique = (): string => crypto.getRandomValues(new Uint32Array(2)).join('-');

export const newDraft = (path: string, text: string, original: Uint8Array): Draft => ({
  id: unique(),
  path,
  text,
  original,
  isEdited: false,
  time: Date.now(),
  stamp: '',
});

/** The newest first. None if the browser keeps nothing. */
export async function savedDrafts(): Promise<Draft[]> {
  try {
    return (await values<Draft>(store())).sort((a, b) => b.time - a.time);
  } catch {
    return [];
  }
}

/** Saves a draft as it is now. If another tab has edited it meanwhile, both texts are kept, and this one gets a new id. */
export async function saveDraft(draft: Draft): Promise<void> {
  const { id } = draft;
  let isInConflict = false;
  await update<Draft>(
    id,
    (stored) => {
      isInConflict = !!stored?.isEdited && stored.stamp !== draft.stamp;
      if (stored && isInConflict) return stored;
      const stamp = stored?.text === draft.text ? stored.stamp : unique();
      return { ...Object.assign(draft, { time: Date.now(), stamp }) };
    },
    store(),
  );
  if (!isInConflict) return;
  if (draft.id === id) draft.id = unique();
  await saveDraft(draft);
}

export const deleteDraft = ({ id }: Draft): Promise<void> => del(id, store());

/** What was only looked at is not kept, unless another tab has edited it. */
export async function deleteIfUntouched(draft: Draft): Promise<void> {
  if (!(await get<Draft>(draft.id, store()))?.isEdited) await deleteDraft(draft);
}
