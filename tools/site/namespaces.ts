import type { NamespaceClaim } from '../xmpp/namespaces.js';
import { RETIRED_STATUSES } from '../document/vocabulary.js';
import { compareText } from '../repository/problem.js';
import type { Summary } from './summary.js';

export interface Definition {
  name: string;
  xep: Summary;
  evidence: 'schema' | 'registrar' | 'examples';
}

/** A namespace without its version or fragment: `urn:xmpp:mam` for `urn:xmpp:mam:2`. */
const familyOf = (name: string): string => name.replace(/#.*$/, '').replace(/:\d+$/, '');

function weight(claim: NamespaceClaim, { header }: Summary): number {
  const isNamesake =
    !!header.shortname && familyOf(claim.name).toLowerCase().split(/[:/]/).at(-1) === header.shortname.toLowerCase();
  const live = RETIRED_STATUSES.includes(header.status) ? 0 : 0.5;
  return (
    (claim.schema ? 4 : 0) + (claim.registered ? 3 : 0) + (isNamesake ? 2 : 0) + live + Math.min(claim.uses, 400) / 1000
  );
}

/**
 * The XEP that defines each namespace: the one with the strongest claim. A namespace that is only used in
 * examples goes to the XEP that defines its family, or else to the one that uses it most.
 */
export function defineNamespaces(xeps: Iterable<Summary>): Definition[] {
  const best = new Map<string, Definition & { weight: number }>();
  for (const xep of xeps) {
    for (const claim of xep.namespaces) {
      const evidence = claim.schema ? 'schema' : claim.registered ? 'registrar' : 'examples';
      const candidate = { name: claim.name, xep, evidence, weight: weight(claim, xep) } as const;
      if (candidate.weight > (best.get(claim.name)?.weight ?? -1)) best.set(claim.name, candidate);
    }
  }
  const all = [...best.values()].sort((a, b) => compareText(a.name, b.name));
  const families = new Map(
    all
      .filter(({ evidence }) => evidence !== 'examples')
      .reverse()
      .map(({ name, xep }) => [familyOf(name), xep]),
  );
  return all.map(({ name, xep, evidence }) => ({
    name,
    evidence,
    xep: evidence === 'examples' && !name.includes('#') ? (families.get(familyOf(name)) ?? xep) : xep,
  }));
}
