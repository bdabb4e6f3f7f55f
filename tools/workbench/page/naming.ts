// The name of a draft's file. A new proposal's follows its title until its author gives one.
import { isProposalName, refOf } from '../../repository/documents.js';
import { ask } from './core.js';
import { byId } from './dom.js';
import type { Draft } from './drafts.js';

export const nameFor = (title: string): string =>
  title
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu)
    ?.join('-')
    .slice(0, 60) ?? 'my-proposal';

const stemOf = ({ path }: Draft): string => refOf(path).name.replace(/^.*\//, '');

/** Returns whether the name is one that a proposal can have. */
export function rename(draft: Draft, name: string): boolean {
  if (!isProposalName(name)) return false;
  draft.path = `inbox/${name}${/\.\w+$/.exec(draft.path)?.[0]}`;
  return true;
}

/** The path of the published document that a draft is a later state of, if any. */
export const publishedPathOf = async (draft: Draft): Promise<string | undefined> =>
  draft.isNew ? undefined : ask('published', draft.path);

const targetOf = ({ path }: Draft): string => path.replace(/\.\w+$/, '.xml');

/** Shows a new name, and takes away the warning about the last one. */
export function showName(draft: Draft): void {
  const field = byId<HTMLInputElement>('file-name');
  byId('name').textContent = draft.path;
  byId('target').textContent = targetOf(draft);
  byId('taken').textContent = '';
  document.title = `${draft.path} · XEP workbench`;
  if (document.activeElement !== field) field.value = stemOf(draft);
}

/** Shows what follows from a name, unless it has changed meanwhile: whether it is published, or is another's. */
export async function showStanding(draft: Draft, isOpen: () => boolean): Promise<void> {
  const { path } = draft;
  const [published, taken] = await Promise.all([publishedPathOf(draft), ask('published', path)]);
  if (!isOpen() || path !== draft.path) return;
  byId('tab-changes').hidden = !published;
  byId('naming').hidden = !!published || !path.startsWith('inbox/');
  if (!published && taken === targetOf(draft))
    byId('taken').textContent =
      `Another proposal is ${taken} already. Give yours another name, or it would replace that one.`;
}
