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

export async function showName(draft: Draft): Promise<void> {
  const target = draft.path.replace(/\.\w+$/, '.xml');
  const field = byId<HTMLInputElement>('file-name');
  byId('name').textContent = draft.path;
  byId('target').textContent = target;
  document.title = `${draft.path} · XEP workbench`;
  if (document.activeElement !== field) field.value = stemOf(draft);
  const [published, taken] = await Promise.all([publishedPathOf(draft), ask('published', draft.path)]);
  const isAnothers = !published && taken === target;
  byId('tab-changes').hidden = !published;
  byId('naming').hidden = !!published || !draft.path.startsWith('inbox/');
  byId('taken').textContent = isAnothers
    ? `Another proposal is ${target} already. Give yours another name, or it would replace that one.`
    : '';
}
