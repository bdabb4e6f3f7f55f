import type { Draft } from './drafts.js';
import { sameBytes } from '../../common/bytes.js';
import { memoize } from '../../common/memo.js';
import { ask, publishedSource } from './core.js';
import { byId, make } from './dom.js';
import type { Frame } from './frame.js';

const sourceOf = memoize(publishedSource, 5);

/** The published document that a draft is a later state of, if any. */
export async function publishedOf({ path }: Draft): Promise<{ path: string; bytes: Uint8Array } | undefined> {
  const published = await ask('published', path);
  return published === undefined ? undefined : { path: published, bytes: await sourceOf(published) };
}

/** Shows how a draft differs from its published document, and what triage would say. */
export async function showChanges(draft: Draft, frame: Frame): Promise<void> {
  const published = await publishedOf(draft);
  if (!published) return;
  const isByAuthors = byId<HTMLInputElement>('by-authors').checked;
  const { reasons, remarks, html } = await ask(
    'changes',
    { path: draft.path, text: draft.text },
    published,
    isByAuthors,
  );
  if (draft.path === published.path && !sameBytes(draft.original, published.bytes))
    remarks.push(
      'Your text did not start from the one that is published now, so these marks may undo changes by others.',
    );
  if (!html) remarks.push('A reader would see no change from the published text.');
  byId('verdict').replaceChildren(
    ...reasons.map(({ label, reason }) => make('li', {}, make('b', {}, label), ` ${reason}`)),
    ...remarks.map((remark) => make('li', {}, remark)),
  );
  if (html) frame.show(html);
  else frame.clear();
}
