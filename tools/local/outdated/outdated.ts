import { type Problem, compareText, XepError } from '../../common/problem.js';
import { compareDocuments } from '../../diff/compare.js';
import type { RequirementChange } from '../../diff/requirements.js';
import { type XepDocument, readingProblems, Loader } from '../../document/document.js';
import { revisionsSince, type Revision, latestRevision } from '../../document/header.js';
import { versionKey, isEditorialStep } from '../../document/version.js';
import { Source } from '../../document/xml/source.js';
import { readLimited } from '../../repository/disk/files.js';
import { listXeps } from '../../repository/documents.js';
import type { Repository } from '../../repository/repository.js';
import { overview } from '../../xmpp/acceptance/overview.js';
import { type Claim, isImplemented, type Project, readDoap } from '../../xmpp/doap.js';
import { pageUrl } from '../../xmpp/listings.js';
import { claimedSuccessors } from '../../xmpp/successors.js';
import { Versions } from '../versions.js';
import { namespaceChanges, retirement, successorsOf } from './changes.js';
import { type Remark, missingVersion, missingXep, repeatedClaim, statusMistakes } from './claims.js';

/** Why a claim needs attention, with what matters most first. */
export const CONCERNS = ['namespace', 'retired', 'requirements', 'mistake', 'unknown', 'revised', 'editorial'] as const;

/** A claim that needs attention. */
export interface OutdatedClaim {
  /** Four digits. Empty if the claim names no XEP. */
  xep: string;
  title: string;
  url: string | null;
  /** The gravest thing that was found. `editorial` says only that the revisions are numbered so, and no key word changed. */
  concern: (typeof CONCERNS)[number];
  claimed: string | null;
  current: string | null;
  /** The XEP's. */
  status: string | null;
  /** Those after the claimed version, newest first. */
  revisions: Revision[];
  /** Whether the two texts were compared. If not, `requirements` is empty because nothing is known. */
  compared: boolean;
  requirements: RequirementChange[];
  problems: Problem[];
}

export interface Outdated {
  project: string;
  /** How many claims the file makes. */
  total: number;
  claims: OutdatedClaim[];
}

type Findings = Pick<OutdatedClaim, 'revisions' | 'compared' | 'requirements'> & { remarks: Remark[] };

const NOTHING: Findings = { revisions: [], compared: false, requirements: [], remarks: [] };

const unknown = (message: string, hint: string): Remark => ({
  part: 'version',
  severity: 'warning',
  rule: 'unknown',
  message,
  hint,
});

function changesSince(claim: Claim, xep: XepDocument, versions: Versions): Findings {
  const { version } = claim;
  const { header } = xep;
  const implemented = isImplemented(claim.status);
  if (!version) {
    const remark = unknown(
      'no version is claimed, so what has changed is unknown',
      'Add an <xmpp:version> to the claim.',
    );
    return { ...NOTHING, remarks: implemented ? [remark] : [] };
  }
  const isListed = header.revisions.some((each) => versionKey(each.version) === versionKey(version));
  const revisions = revisionsSince(version, header);
  if (isListed && (revisions.length === 0 || !implemented)) return NOTHING;

  const old = versions.find(xep.ref, version);
  if (!old && !isListed) return { ...NOTHING, revisions, remarks: [missingVersion(claim, header)] };
  if (!implemented) return NOTHING;
  if (!old) {
    const message = `neither the attic nor git has the text of ${version}, so its changed requirements are unknown`;
    return { ...NOTHING, revisions, remarks: [unknown(message, 'Read the revisions.')] };
  }
  const { requirements } = compareDocuments(old, xep);
  return { revisions, compared: true, requirements, remarks: namespaceChanges(old, xep) };
}

function concernOf({ version }: Claim, { revisions, requirements, remarks }: Findings): OutdatedClaim['concern'] {
  const has = (rule: string): boolean => remarks.some((each) => each.rule === rule && each.severity !== 'info');
  const isPatch = revisions.every((revision) => isEditorialStep(version, revision.version));
  if (has('namespace-changed')) return 'namespace';
  if (has('retired')) return 'retired';
  if (requirements.some(({ change }) => change !== 'reworded' || !isPatch)) return 'requirements';
  if (remarks.some(({ severity }) => severity === 'error')) return 'mistake';
  if (has('unknown')) return 'unknown';
  return isPatch && remarks.length === 0 ? 'editorial' : 'revised';
}

/** Requirements that came, went or changed their key words. */
const weightOf = ({ requirements }: OutdatedClaim): number =>
  requirements.filter(({ change }) => change !== 'reworded').length;

const byImportance = (a: OutdatedClaim, b: OutdatedClaim): number =>
  CONCERNS.indexOf(a.concern) - CONCERNS.indexOf(b.concern) || weightOf(b) - weightOf(a) || compareText(a.xep, b.xep);

function readProject(path: string): { source: Source; project: Project } {
  try {
    const bytes = readLimited(path, path);
    if (!bytes) throw new XepError('there is no such file');
    const source = Source.decode(path, bytes);
    return { source, project: readDoap(source) };
  } catch (error) {
    throw new XepError(`${path} cannot be read as a DOAP file`, undefined, readingProblems(path, error));
  }
}

/** What has changed in each XEP since the version that a project's DOAP file claims. */
export function outdated(repository: Repository, path: string): Outdated {
  const { source, project } = readProject(path);
  const loader = new Loader(repository);
  const versions = new Versions(repository);
  const refs = listXeps(repository);
  const { documents: xeps } = overview(repository, refs);
  const claimants = claimedSuccessors(xeps);
  const firsts = new Map(project.claims.toReversed().map((claim) => [claim.number, claim]));

  const judge = (claim: Claim): OutdatedClaim | [] => {
    const ref = claim.number ? refs.find(({ number }) => number === claim.number) : undefined;
    const xep = ref && loader.require(ref);
    const first = firsts.get(claim.number) ?? claim;
    const isRepeat = !!xep && first !== claim;
    const changes =
      xep && !(isRepeat && first.version === claim.version) ? changesSince(claim, xep, versions) : NOTHING;
    const isInUse = !!xep && !isRepeat && isImplemented(claim.status) && claim.status !== 'deprecated';
    const remarks = [
      ...(xep ? [] : [missingXep(claim)]),
      ...(isRepeat ? [repeatedClaim(claim.number ?? '', source.position(first.offsets.xep).line)] : []),
      ...statusMistakes(claim),
      ...(isInUse
        ? retirement(xep.header, successorsOf(xep.header, claimants.get(claim.number ?? '') ?? [], xeps))
        : []),
      ...changes.remarks,
    ];
    if (remarks.length === 0 && changes.revisions.length === 0 && !changes.compared) return [];
    return {
      xep: claim.number ?? '',
      title: xep?.header.title ?? '',
      url: xep ? pageUrl(repository, xep) : null,
      concern: concernOf(claim, { ...changes, remarks }),
      claimed: claim.version || null,
      current: xep ? latestRevision(xep.header).version : null,
      status: xep?.header.status ?? null,
      revisions: changes.revisions,
      compared: changes.compared,
      requirements: changes.requirements,
      problems: remarks.map(({ part, ...complaint }) => ({
        file: path,
        ...source.position(claim.offsets[part]),
        ...complaint,
      })),
    };
  };

  // Git's texts are fetched in batches, in the order of the XEPs.
  const inOrder = project.claims.toSorted((a, b) => compareText(a.number ?? '', b.number ?? ''));
  return { project: project.name, total: inOrder.length, claims: inOrder.flatMap(judge).sort(byImportance) };
}
