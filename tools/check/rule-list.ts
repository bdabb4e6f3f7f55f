import type { EntityRule, Rule, RuleInfo } from './rule.js';
import { anchorMissing } from './rules/anchor-missing.js';
import { anchorRepeated } from './rules/anchor-repeated.js';
import { approver } from './rules/approver.js';
import { citeEntity } from './rules/cite-entity.js';
import { conflictMarker } from './rules/conflict-marker.js';
import { dateFuture } from './rules/date-future.js';
import { dateOrder } from './rules/date-order.js';
import { date } from './rules/date.js';
import { dependencyMissing } from './rules/dependency-missing.js';
import { dependencyObsolete } from './rules/dependency-obsolete.js';
import { entityMissing, entityRepeated, entityStale } from './rules/entities.js';
import { exampleSchema } from './rules/example-schema.js';
import { exampleXml } from './rules/example-xml.js';
import { fragment } from './rules/fragment.js';
import { inboxName } from './rules/inbox-name.js';
import { keyWord } from './rules/key-word.js';
import { lastCall } from './rules/last-call.js';
import { legalNotice } from './rules/legal-notice.js';
import { number } from './rules/number.js';
import { imageEmbedded, unsafeContent } from './rules/page-content.js';
import { placeholder } from './rules/placeholder.js';
import { requiredSection } from './rules/required-section.js';
import { schema } from './rules/schema.js';
import { shortName } from './rules/short-name.js';
import { spelling } from './rules/spelling.js';
import { statusForType } from './rules/status-for-type.js';
import { status } from './rules/status.js';
import { stylesheet } from './rules/stylesheet.js';
import { supersession } from './rules/supersession.js';
import { trailingSpace } from './rules/trailing-space.js';
import { type } from './rules/type.js';
import { versionOrder } from './rules/version-order.js';
import { versionRepeated } from './rules/version-repeated.js';
import { xepLink } from './rules/xep-link.js';

/** A file that breaks one of these cannot be checked further, so they cannot be set or silenced. */
export const FATAL_RULES: RuleInfo[] = [
  {
    id: 'unreadable',
    severity: 'error',
    summary: 'The file can be read, lies in the repository and is within the size limit.',
  },
  { id: 'encoding', severity: 'error', summary: 'The bytes are in the encoding that the file marks or declares.' },
  { id: 'well-formed', severity: 'error', summary: 'The file is well-formed XML with a header.' },
  { id: 'undefined-entity', severity: 'error', summary: 'Every entity that is used is defined.' },
  { id: 'external-entity', severity: 'error', summary: 'Only .ent and .dtd files in the repository are loaded.' },
  { id: 'limits', severity: 'error', summary: 'Nesting, size and entity expansion stay within the limits.' },
];

/** `build` only warns of these. */
const LOADER_RULES: RuleInfo[] = [
  { id: 'dtd', severity: 'error', summary: 'The document is valid against xep.dtd.' },
  { id: 'entities-loaded', severity: 'error', summary: 'A document that uses the shared entities loads xep.ent.' },
];

export const DOCUMENT_RULES: Rule[] = [
  ...[number, inboxName, status, type, approver, versionOrder, stylesheet, legalNotice, conflictMarker],
  ...[
    date,
    dateFuture,
    dateOrder,
    versionRepeated,
    statusForType,
    lastCall,
    supersession,
    dependencyMissing,
    dependencyObsolete,
    shortName,
  ],
  ...[anchorRepeated, anchorMissing, fragment, xepLink, imageEmbedded, unsafeContent],
  ...[exampleXml, schema, exampleSchema],
  ...[citeEntity, placeholder, requiredSection, keyWord, trailingSpace, spelling],
];

export const ENTITY_RULES: EntityRule[] = [entityRepeated, entityMissing, entityStale];

/** These need more than the repository, and have modules of their own. */
const OTHER_RULES: RuleInfo[] = [
  { id: 'silence', severity: 'warning', summary: 'A comment that silences rules names rules that exist.' },
  { id: 'xsd', severity: 'error', summary: 'With `--xsd`: the document is valid against the XML Schema.' },
  { id: 'external-link', severity: 'warning', summary: 'With `--links`: external links answer.' },
  { id: 'anchor-removed', severity: 'warning', summary: 'With `--since`: no published anchor is removed.' },
  {
    id: 'entity-changed',
    severity: 'warning',
    summary: 'With `--since`: lists the documents that a change to xep.ent alters.',
  },
];

/** Every rule, in the order of docs/rules.md. */
export const RULES: readonly RuleInfo[] = [
  ...FATAL_RULES,
  ...LOADER_RULES,
  ...DOCUMENT_RULES,
  ...ENTITY_RULES,
  ...OTHER_RULES,
].map(({ id, severity, summary }) => ({ id, severity, summary }));
