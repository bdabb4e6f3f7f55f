import { tally, groupBy } from '../../../common/collections.js';
import { lazy, memoizeWeakly, memoize } from '../../../common/memo.js';
import { slipsBetween } from '../../../common/words.js';
import { claimedNamespaces } from '../../../xmpp/namespaces/claims.js';
import { mentionsOf } from '../../../xmpp/namespaces/mentions.js';
import { Protocol } from '../../../xmpp/protocol.js';
import { Subject } from '../../subject.js';
import type { Rule } from '../rule.js';
import { lookalikesAmong, skeletonOf } from './lookalikes.js';

/** A name that this many XEPs write is no slip. */
const WIDESPREAD = 4;

const establishedLike = memoizeWeakly((protocol: Protocol) => lookalikesAmong(protocol.established()));

/** Whether two names differ by a slip in one part. Short parts differ by little anyway, so they count only where both names are in use. */
function isSlip(name: string, other: string, areBothUsed: boolean): boolean {
  if (Math.abs(name.length - other.length) > 2 || slipsBetween(name, other) > 2) return false;
  const [ours = [], theirs = []] = [name, other].map((each) => each.split(/[:#/.+_-]/));
  const differing = ours.flatMap((part, at) => (part === theirs[at] ? [] : [[part, theirs[at] ?? '']]));
  const [[a = '', b = ''] = []] = differing;
  if (ours.length !== theirs.length || ours.length < 3 || differing.length !== 1 || !a || !b || /\d/.test(a + b))
    return false;
  const longest = Math.max(a.length, b.length);
  return slipsBetween(a, b) === 1
    ? longest > 3 || areBothUsed
    : longest > 6 && [...a].sort().join() === [...b].sort().join();
}

/** Gives the known name that one in a document is a near miss of, if there is any. */
export const nearMisses = memoizeWeakly((subject: Subject) => {
  const { root, ref } = subject.document;
  const { protocol } = subject.corpus;
  const mentions = mentionsOf(root);
  const claims = new Set(
    claimedNamespaces(root)
      .filter(({ schema, registered }) => schema || registered)
      .map(({ name }) => name),
  );
  const counts = tally(mentions.map(({ name }) => name));
  const spreadOf = (name: string): number =>
    protocol.writers.get(name)?.filter((xep) => xep.ref.name !== ref.name).length ?? 0;
  const isDeclared = (name: string): boolean =>
    claims.has(name) || (protocol.declared.has(name) && protocol.ownerOf(name)?.ref.name !== ref.name);
  const weightOf = (name: string): number => (isDeclared(name) ? 4 : 0) + 2 * spreadOf(name) + (counts.get(name) ?? 0);

  const ownLike = lazy(() => lookalikesAmong([...claims, ...counts.keys()]));
  const meantBy = (name: string): string | undefined => {
    if (isDeclared(name) && spreadOf(name) > 0 && !name.includes('/protocols/')) return undefined;
    if (spreadOf(name) >= WIDESPREAD && !/\/protocols\/|^https/.test(name)) return undefined;
    const skeleton = skeletonOf(name);
    const isRespelling = (other: string): boolean => skeletonOf(other) === skeleton;
    const isNew = (other: string): boolean => (isDeclared(name) || (counts.get(name) ?? 0) > 2) && !counts.has(other);
    return [...ownLike()(name), ...establishedLike(protocol)(name)]
      .filter((other) => other !== name && Math.abs(other.length - name.length) < 12)
      .filter(
        (other) =>
          isRespelling(other) ||
          (isSlip(name, other, counts.has(other)) && !isNew(other) && !(isDeclared(name) && isDeclared(other))),
      )
      .filter((other) => weightOf(other) > Math.max(isRespelling(other) && counts.has(other) ? 0 : 2, weightOf(name)))
      .sort((a, b) => weightOf(b) - weightOf(a))[0];
  };
  const partsOf = (name: string): string => name.split(':').sort().join(':');
  const byParts = groupBy(counts.keys(), partsOf);
  /** A name of this document with the same parts in another order, which it writes more often. */
  const reordered = (name: string): string | undefined =>
    isDeclared(name) ? undefined : byParts.get(partsOf(name))?.find((other) => weightOf(other) > weightOf(name));
  return memoize((name: string): string | undefined => {
    const [, base = name, rest = ''] = /^([^#+]+)(.*)$/.exec(name) ?? [];
    return meantBy(name) ?? reordered(name) ?? (rest && weightOf(base) < 3 ? meantBy(base)?.concat(rest) : undefined);
  });
});

/** A name that its document declares, or uses throughout and never beside the known one, is a new namespace. Versions are the next rule's. */
export const namespace: Rule = {
  id: 'namespace',
  severity: 'warning',
  summary: 'No namespace or feature is a near miss of a known one.',
  *check(subject, { root }) {
    for (const { name, run, index } of mentionsOf(root)) {
      // A name that ends in a separator begins others, and so may the name of a family.
      if (/[:#/.-]$/.test(name) && !run.isVerbatim) continue;
      const meant = nearMisses(subject)(name);
      if (meant)
        yield {
          at: subject.offsetInRun(run, index),
          message: `${name} is almost a known namespace`,
          hint: `Did you mean ${meant}?`,
        };
    }
  },
};
