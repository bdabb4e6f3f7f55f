import { compareText } from '../../common/problem.js';
import { lettersOf } from '../../common/words.js';
import type { Described, XepDocument } from '../../document/document.js';
import { RETIRED_STATUSES } from '../../document/vocabulary.js';
import { claimedNamespaces, type NamespaceClaim } from './claims.js';
import { RFC_NAMESPACES } from './mentions.js';

export type Claimant = Described & { namespaces: NamespaceClaim[] };

export interface Definition<Xep extends Claimant> {
  name: string;
  xep: Xep;
  evidence: 'schema' | 'registrar' | 'examples';
}

/** A namespace without its version or fragment: `urn:xmpp:mam` for `urn:xmpp:mam:2`. */
export const familyOf = (name: string): string => name.replace(/#.*$/, '').replace(/:\d+$/, '');

const isNamesake = (name: string, { header }: Described): boolean =>
  !!header.shortname && familyOf(name).toLowerCase().split(/[:/]/).at(-1) === header.shortname.toLowerCase();

/** Judges from a document alone whether a namespace is of its own making. With no better sign, it may guess the one that is most used. */
export function ownNamespaces(document: XepDocument, mayGuess = true): (namespace: string) => boolean {
  return ownAmong({ ...document, namespaces: claimedNamespaces(document.root) }, mayGuess);
}

/** The same, for a document whose claims are known. */
export function ownAmong(document: Claimant, mayGuess: boolean): (namespace: string) => boolean {
  const claims = document.namespaces;
  const strong = claims.filter(({ name, schema, registered }) => schema || registered || isNamesake(name, document));
  const own = strong.length > 0 || !mayGuess ? strong : claims.toSorted((a, b) => b.uses - a.uses).slice(0, 1);
  const families = new Set(own.map(({ name }) => familyOf(name)));
  return (namespace) => namespace !== '' && families.has(familyOf(namespace));
}

function weight(claim: NamespaceClaim, xep: Claimant): number {
  const live = RETIRED_STATUSES.includes(xep.header.status) ? 0 : 0.5;
  return (
    (claim.schema ? 4 : 0) +
    (claim.registered ? 3 : 0) +
    (isNamesake(claim.name, xep) ? 2 : 0) +
    live +
    Math.min(claim.uses, 400) / 1000
  );
}

/**
 * The XEP that defines each namespace: the one with the strongest claim. A namespace that is only used in
 * examples goes to the XEP that defines its family, or else to the one that uses it most.
 */
export function defineNamespaces<Xep extends Claimant>(xeps: Iterable<Xep>): Definition<Xep>[] {
  const best = new Map<string, Definition<Xep> & { weight: number }>();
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

/** Whether a definition is sure enough to send a reader to. A XEP that only uses a namespace most must also seem to be about it. */
export const isCertain = ({ name, xep, evidence }: Definition<Claimant>): boolean =>
  evidence !== 'examples' || (ownAmong(xep, true)(name) && !RFC_NAMESPACES.includes(name));

/** The words of a namespace, without those that many namespaces have. */
export const tellingWords = (name: string): string[] =>
  name.split(/[:/#]/).filter((word) => word.length > 5 && !/^(jabber|protocol$|pubsub$|jingle$)/.test(word));

/** Whether a XEP's title or short name has a word of a namespace. */
export function sharesWord(name: string, { header }: Described): boolean {
  const title = lettersOf(`${header.title} ${header.shortname ?? ''}`);
  return tellingWords(name).some((word) => title.includes(lettersOf(word).slice(0, 8)));
}

/** Whether a XEP seems to be the home of a namespace, by its claims or by its title. */
export const isHomeOf = (name: string, xep: Claimant): boolean => ownAmong(xep, true)(name) || sharesWord(name, xep);
