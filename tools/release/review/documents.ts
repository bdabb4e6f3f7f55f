import { groupBy } from '../../common/collections.js';
import { listed } from '../../common/words.js';
import { compareDocuments, type DocumentDiff } from '../../diff/compare.js';
import { linePieces } from '../../diff/pieces.js';
import type { XepDocument } from '../../document/document.js';
import { element } from '../../document/xml/tree.js';
import { comparableText, nameOf } from '../../check/changes/changed-files.js';
import type { States } from '../../diff/marked/page.js';
import { readAcceptances } from '../../repository/acceptances.js';
import { type DocumentRef, listDocuments } from '../../repository/documents.js';
import type { EntityChange } from '../triage/entity-changes.js';
import { PullRequest } from '../triage/pull-request.js';

/** One document of a change. */
export interface ReviewedDocument {
  /** Its published name. */
  name: string;
  label: string;
  title?: string;
  state: 'new' | 'changed' | 'removed' | 'does not load';
  /** What a reviewer must know to read it right. */
  note?: string;
  /** Its requirements could not be compared. */
  unread?: boolean;
  diff?: DocumentDiff;
  /** Missing if it is not shown whole. */
  states?: States;
}

/** One entity can reach every XEP. Beyond this many, each different change is shown once, as text. */
const MOST_REACHED_IN_FULL = 10;

const emptied = (document: XepDocument): XepDocument => ({
  ...document,
  root: element('xep', {}, [element('header')]),
});

/** A new document's requirements have all appeared. Its text is shown by its page alone. */
const asNew = (after: XepDocument): DocumentDiff => ({ ...compareDocuments(emptied(after), after), sections: [] });

function sourceDiff(request: PullRequest, ref: DocumentRef): DocumentDiff {
  const before = request.isNew(ref) ? '' : (comparableText(request.before, ref) ?? '');
  const pieces = linePieces(before, comparableText(request.after, ref) ?? '');
  return {
    ...{ name: ref.name, label: nameOf(ref), title: '', from: '', to: '', requirements: [] },
    sections: [
      { change: 'changed', heading: `The source, ${ref.path}`, blocks: [{ change: 'changed', kind: 'code', pieces }] },
    ],
  };
}

/** The proposal that a new XEP was accepted from, as it stood before the change. */
function proposalOf(request: PullRequest, { number }: DocumentRef): XepDocument | undefined {
  if (!number) return undefined;
  const [name] = [...readAcceptances(request.after)].find(([, acceptance]) => acceptance.number === number) ?? [];
  const ref = listDocuments(request.before).find(
    (each) => each.kind === 'inbox' && [name, `inbox/${name}`].includes(each.name),
  );
  return ref && request.load('before', ref);
}

function editedDocument(request: PullRequest, ref: DocumentRef): ReviewedDocument {
  const known = { name: ref.name, label: nameOf(ref) };
  const after = request.load('after', ref);
  if (!after)
    return {
      ...known,
      state: 'does not load',
      unread: true,
      note: 'It has no page until the error under "New findings" is mended.',
      diff: sourceDiff(request, ref),
    };
  const { title } = after.header;
  const before = request.isNew(ref) ? proposalOf(request, ref) : request.load('before', ref);
  if (before) {
    const compared = { ...known, title, diff: compareDocuments(before, after), states: { before, after } };
    return request.isNew(ref)
      ? {
          ...compared,
          state: 'new',
          note: `The marks show how it differs from ${before.ref.path}, from which it was accepted.`,
        }
      : { ...compared, state: 'changed' };
  }
  if (request.isNew(ref)) return { ...known, title, state: 'new', diff: asNew(after), states: { after } };
  const note = 'It did not load before, so the sources are compared, and its page has no marks.';
  return { ...known, title, state: 'changed', unread: true, note, diff: sourceDiff(request, ref), states: { after } };
}

function reachedDocuments(request: PullRequest, { reached }: EntityChange): ReviewedDocument[] {
  const cause = listed(request.entityFiles, 'and');
  const documents = reached.map((states) => ({
    name: states.after.ref.name,
    label: nameOf(states.after.ref),
    title: states.after.header.title,
    state: 'changed' as const,
    note: `Its own file is the same. The change comes from ${cause}.`,
    diff: compareDocuments(states.before, states.after),
    states,
  }));
  if (documents.length <= MOST_REACHED_IN_FULL) return documents;
  const changesOf = ({ diff }: (typeof documents)[number]): string =>
    JSON.stringify([diff.requirements.map(({ pieces }) => pieces), diff.sections.map(({ blocks }) => blocks)]);
  return [...groupBy(documents, changesOf).values()].flatMap(([first, ...others]) => {
    const likewise =
      others.length > 0
        ? ` It makes the same change to ${listed(
            others.map(({ label }) => label),
            'and',
          )}.`
        : '';
    return first ? { ...first, note: first.note + likewise, states: undefined } : [];
  });
}

/** Every document that a change adds, edits, reaches through an entity, or removes. */
export function reviewedDocuments(request: PullRequest, entities: EntityChange): ReviewedDocument[] {
  return [
    ...request.changed.map((ref) => editedDocument(request, ref)),
    ...reachedDocuments(request, entities),
    ...request.removed.map((ref) => ({ name: ref.name, label: nameOf(ref), state: 'removed' as const, unread: true })),
  ];
}
