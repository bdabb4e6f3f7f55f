// What has happened to a XEP that a project must know of, beside its requirements.
import { listed } from '../../common/words.js';
import type { XepDocument, Described } from '../../document/document.js';
import type { Header } from '../../document/header.js';
import { RETIRED_STATUSES, specNumber } from '../../document/vocabulary.js';
import { claimedNamespaces, shownNamespaces } from '../../xmpp/namespaces/claims.js';
import { ownNamespaces, familyOf } from '../../xmpp/namespaces/owners.js';
import { successorSpecs } from '../../xmpp/successors.js';
import type { Remark } from './claims.js';

/** The namespaces of a document's own making, and all that it shows. */
function namespacesOf(document: XepDocument): { own: string[]; shown: Set<string> } {
  const isOwn = ownNamespaces(document);
  const claimed = claimedNamespaces(document.root)
    .filter(({ schema, uses }) => schema || uses > 0)
    .map(({ name }) => name);
  return { own: claimed.filter(isOwn), shown: new Set([...claimed, ...shownNamespaces(document.root)]) };
}

/** A namespace has changed if the old text's own is no longer the new text's own, or if the new text brings one. */
export function namespaceChanges(before: XepDocument, after: XepDocument): Remark[] {
  const older = namespacesOf(before);
  const newer = namespacesOf(after);
  const gone = older.own.filter((name) => !newer.shown.has(name));
  const come = newer.own.filter((name) => !older.shown.has(name));
  const replaced = older.own.filter((name) =>
    come.some((other) => !other.includes('#') && familyOf(other) === familyOf(name)),
  );
  const old = [...new Set([...gone, ...replaced.filter((name) => !name.includes('#'))])];
  const remark = { part: 'version', rule: 'namespace-changed' } as const;
  if (old.length > 0 && come.length > 0)
    return [
      {
        ...remark,
        severity: 'warning',
        message: `the namespace has changed from ${listed(old, 'and')} to ${listed(come, 'and')}`,
      },
    ];
  if (old.length > 0)
    return [{ ...remark, severity: 'warning', message: `it no longer has the namespace ${listed(old)}` }];
  if (come.length > 0)
    return [{ ...remark, severity: 'info', message: `it now has the namespace ${listed(come, 'and')}` }];
  return [];
}

/** `successors` are labels such as `XEP-0402`. */
export function retirement({ status }: Header, successors: string[]): Remark[] {
  const facts = [
    ...(RETIRED_STATUSES.includes(status) ? [status] : []),
    ...(successors.length > 0 ? [`superseded by ${listed(successors, 'and')}`] : []),
  ];
  if (facts.length === 0) return [];
  return [{ part: 'xep', severity: 'warning', rule: 'retired', message: `it is ${facts.join(', and ')}` }];
}

/** A XEP's successors, each XEP among them with its title. `claimed` are those that say so themselves. */
export function successorsOf(header: Header, claimed: string[], xeps: Described[]): string[] {
  const titled = (spec: string): string => {
    const title = xeps.find((xep) => xep.ref.number === specNumber(spec))?.header.title;
    return title ? `XEP-${specNumber(spec)} (${title})` : spec;
  };
  return [...new Set(successorSpecs(header, claimed).map(titled))];
}
