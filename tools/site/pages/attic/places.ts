import { atticName, isSafeVersion, parseName, type Attic } from '../../../attic/attic.js';
import type { Config } from '../../../repository/config.js';

export const historyPath = (number: string): string => `history/xep-${number}.html`;
/** As on the XEP's own page. */
export const versionAnchor = (version: string): string => `revision-history-v${version}`;

/** Where the site has each version's text. Every link to a version is made from this. */
export class Places {
  /** Another server has `attic/`. It is sure to have only the pages that others made. */
  readonly isApart: boolean;

  constructor(
    readonly attic: Attic,
    config: Config,
  ) {
    this.isApart = config.atticServed === 'apart';
  }

  /** Where the site publishes a file of the attic; nothing if it leaves that to the other server. */
  copyOf(name: string): string | undefined {
    if (!this.isApart) return `attic/${name}`;
    return this.attic.makerOf(name).kind === 'foreign' ? undefined : `versions/${name}`;
  }

  /** Where a file of the attic is served, by whomever. */
  fileAt(name: string): string {
    return this.copyOf(name) ?? `attic/${name}`;
  }

  /** The page that the site makes from a version's source, because the attic's page of that name holds another. */
  madePageOf(number: string, version: string): string | undefined {
    const { attic } = this;
    const isNeeded = attic.pageOf(number, version) && !attic.truePageOf(number, version);
    return isNeeded && attic.sourceOf(number, version) && isSafeVersion(version)
      ? `versions/${atticName(number, version)}.html`
      : undefined;
  }

  /** A page that truly holds a version. */
  pageOf(number: string, version: string): string | undefined {
    const stored = this.attic.truePageOf(number, version);
    if (stored) return this.fileAt(stored);
    const source = this.attic.sourceOf(number, version);
    return source && this.madePageOf(number, parseName(source)?.version ?? version);
  }
}
