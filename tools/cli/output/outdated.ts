// The report of `xep outdated`, for a terminal and for a tracker.
import { groupBy } from '../../common/collections.js';
import { type Problem, isError } from '../../common/problem.js';
import { count } from '../../common/words.js';
import type { Piece } from '../../diff/pieces.js';
import type { RequirementChange } from '../../diff/requirements.js';
import type { Revision } from '../../document/header.js';
import { versionKey } from '../../document/version.js';
import type { Outdated, OutdatedClaim } from '../../local/outdated/outdated.js';
import { formatBlock } from './changes.js';
import { escapeMarkdown } from './exports.js';
import { paint, printable } from './terminal.js';

const HEADINGS: Record<OutdatedClaim['concern'], string> = {
  namespace: 'A namespace has changed',
  retired: 'Retired or superseded',
  requirements: 'Requirements have changed',
  mistake: 'Mistakes in the file',
  unknown: 'Unknown',
  revised: 'Revised, with no change to a sentence with a key word',
  editorial: 'Only revisions that are numbered as editorial',
};

const nameOf = ({ xep, title }: OutdatedClaim): string => (xep ? `XEP-${xep} ${title}`.trim() : 'No XEP');

function versionsOf({ claimed, current }: OutdatedClaim): string {
  if (!current) return '';
  if (!claimed) return `no version claimed, now ${current}`;
  return versionKey(claimed) === versionKey(current) ? current : `${claimed} → ${current}`;
}

/** A claim that has nothing but its versions to say takes one line. */
const isBrief = ({ concern, claimed, problems }: OutdatedClaim): boolean =>
  concern === 'editorial' || (concern === 'unknown' && !claimed && problems.length === 1);

function briefNote({ xep, claimed, requirements }: OutdatedClaim): string {
  if (requirements.length === 0) return '';
  return `; ${count(requirements.length, 'requirement')} reworded, see: xep diff ${Number(xep)} ${claimed}`;
}

const remarkOf = ({ version, date, remark }: Revision): string =>
  `${version} (${date}): ${remark
    .replace(/^\* /gm, '')
    .replace(/(?<![.;:,])\n/g, '; ')
    .replaceAll('\n', ' ')}`;

const problemOf = ({ severity, line, message, hint }: Problem): string =>
  severity === 'error' ? `Line ${line}: ${message}. ${hint}` : `${message.charAt(0).toUpperCase()}${message.slice(1)}.`;

function claimAsText(claim: OutdatedClaim): string {
  const head = [paint('bold', printable(nameOf(claim))), printable(versionsOf(claim))].filter(Boolean).join(': ');
  if (isBrief(claim)) return head + printable(briefNote(claim));
  const { problems, revisions, requirements } = claim;
  return [
    head,
    ...problems.map((problem) => `  ${paint(isError(problem) ? 'red' : 'yellow', printable(problemOf(problem)))}`),
    ...revisions.map((revision) => `  ${printable(remarkOf(revision))}`),
    ...requirements.flatMap((each, index) => [
      ...(each.where === requirements[index - 1]?.where ? [] : [`  ${paint('cyan', printable(each.where))}`]),
      `  ${formatBlock({ ...each, kind: 'text' })}`,
    ]),
    '',
  ].join('\n');
}

const escaped = (text: string): string => printable(escapeMarkdown(text));

function requirementAsMarkdown({ change, where, pieces }: RequirementChange): string {
  const marked = ({ text, mark }: Piece): string =>
    !mark || pieces.length === 1
      ? escaped(text)
      : mark === 'added'
        ? `<ins>${escaped(text)}</ins>`
        : `<del>${escaped(text)}</del>`;
  return `  - [ ] ${change}, in ${escaped(where)}: ${pieces.map(marked).join('').replaceAll('\n', ' ')}`;
}

function claimAsMarkdown(claim: OutdatedClaim): string {
  const name = claim.url ? `[${escaped(nameOf(claim))}](<${claim.url}>)` : escaped(nameOf(claim));
  const head = `- [ ] ${[name, escaped(versionsOf(claim))].filter(Boolean).join(': ')}`;
  if (isBrief(claim)) return head + escaped(briefNote(claim));
  return [
    head,
    ...claim.problems.map((problem) => `  - **${escaped(problemOf(problem))}**`),
    ...claim.revisions.map((revision) => `  - ${escaped(remarkOf(revision))}`),
    ...claim.requirements.map(requirementAsMarkdown),
  ].join('\n');
}

function grouped(
  claims: OutdatedClaim[],
  heading: (text: string) => string,
  format: (claim: OutdatedClaim) => string,
): string[] {
  return [...groupBy(claims, ({ concern }) => concern)].map(
    ([concern, members]) =>
      `${heading(`${HEADINGS[concern]} (${members.length})`)}\n\n${members.map(format).join('\n').trimEnd()}`,
  );
}

export const outdatedAsText = ({ claims }: Outdated): string =>
  grouped(claims, (text) => paint('bold', `== ${text}`), claimAsText).join('\n\n');

export const outdatedAsMarkdown = ({ project, claims }: Outdated): string =>
  [`# XEPs to look at in ${escaped(project)}`, ...grouped(claims, (text) => `## ${text}`, claimAsMarkdown)].join(
    '\n\n',
  );
