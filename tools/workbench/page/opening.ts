// The ways to a text: a file, the template, a published document, or an earlier draft.
import { toUtf8 } from '../../common/bytes.js';
import { messageOf } from '../../common/problem.js';
import { refOf } from '../../repository/documents.js';
import { checkSize } from '../../repository/files.js';
import { OPEN_DRAFT, type Bench } from './bench.js';
import { ask, publishedSource } from './core.js';
import { byId, make, tell, telling } from './dom.js';
import { newDraft, savedDrafts, deleteDraft, type Draft } from './drafts.js';

const dialog = (): HTMLDialogElement => byId('opening');

async function open(bench: Bench, draft: Draft): Promise<void> {
  dialog().close();
  tell('');
  // A reload must come back to this draft, and not to the document in the address.
  history.replaceState(null, '', location.pathname);
  await bench.open(draft);
}

const draftOf = async (path: string, bytes: Uint8Array): Promise<Draft> =>
  newDraft(path, await ask('decode', path, bytes), bytes);

export async function openFile(bench: Bench, file: File | undefined): Promise<void> {
  if (!file) return;
  dialog().close();
  if (!/\.(xml|md|markdown)$/i.test(file.name))
    throw new Error(`${file.name} is neither XML nor Markdown: its name must end in .xml or .md.`);
  checkSize(file.name, file.size);
  await open(bench, await draftOf(await ask('pathFor', file.name), new Uint8Array(await file.arrayBuffer())));
}

export async function openProposal(bench: Bench, title: string, inMarkdown: boolean): Promise<void> {
  const name =
    title
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join('-')
      .slice(0, 60) ?? 'my-proposal';
  const { path, text } = await ask('proposal', name, title.trim() || undefined, inMarkdown);
  await open(bench, newDraft(path, text, toUtf8(text)));
}

/** A document that the author has edited before comes back with those edits. */
export async function openPublished(bench: Bench, name: string): Promise<void> {
  dialog().close();
  const path = await ask('published', name.replace(/: .*/s, '').trim());
  if (path === undefined)
    throw new Error(`There is no document "${name}" on this site. Give a number such as 363, or a proposal's name.`);
  const afresh = async (): Promise<void> => open(bench, await draftOf(path, await publishedSource(path)));
  const draft = (await savedDrafts()).find((each) => each.path === path && each.isEdited);
  if (!draft) return afresh();
  await open(bench, draft);
  tell(
    `This is your draft of ${path}.`,
    make('button', { onclick: telling(afresh) }, 'Open the published text, and keep the draft'),
  );
}

export async function showOpening(bench: Bench): Promise<void> {
  const row = (draft: Draft): HTMLElement => {
    const remove = async (): Promise<void> => {
      if (!confirm(`Delete your draft of ${draft.path}? That cannot be undone.`)) return;
      await deleteDraft(draft);
      await showOpening(bench);
    };
    return make(
      'li',
      {},
      make('button', { className: 'place', onclick: telling(() => open(bench, draft)) }, draft.path),
      make('small', {}, new Date(draft.time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' })),
      make('button', { onclick: telling(remove), ariaLabel: `Delete ${draft.path}` }, 'Delete'),
    );
  };
  const drafts = (await savedDrafts()).filter(({ id, isEdited }) => isEdited && id !== bench.draft?.id);
  byId('drafts').replaceChildren(...drafts.map(row));
  byId('earlier').hidden = drafts.length === 0;
  const documents = await ask('documents');
  byId('documents').replaceChildren(
    ...documents.map(([path, title]) => make('option', { value: refOf(path).name + (title && `: ${title}`) })),
  );
  if (!dialog().open) dialog().showModal();
}

/** The document in the address, or else this tab's draft, or the newest one, or the template. */
export async function openFirst(bench: Bench): Promise<void> {
  const wanted = new URLSearchParams(location.search).get('doc');
  const drafts = await savedDrafts();
  const draft =
    drafts.find(({ id }) => id === sessionStorage.getItem(OPEN_DRAFT)) ?? drafts.find(({ isEdited }) => isEdited);
  let failure = '';
  if (wanted) await openPublished(bench, wanted).catch((error: unknown) => (failure = messageOf(error)));
  if (bench.draft) return;
  if (draft) await open(bench, draft);
  else await openProposal(bench, '', false);
  if (failure || !draft)
    tell(
      failure ||
        'This is the template of a new proposal: write over it, or choose Open for a file or a published XEP. Nothing leaves this browser.',
    );
}
