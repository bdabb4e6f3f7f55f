import type { Severity } from '../common/problem.js';

export const CONFIG_FILE = 'xep.config.json';

/** A repository's settings, as docs/configuration.md describes them. Folders are relative to the repository. */
export interface Config {
  baseUrl: string;
  publisher: string;
  /** The address of the list where XEPs are discussed. */
  list: string;
  attic?: string;
  /** `apart`: another server has `attic/`, and may be behind. */
  atticServed?: 'together' | 'apart';
  /** The web address of the repository, for links to the sources. */
  repository?: string;
  /** The address of a picture for previews of links. */
  picture?: string;
  /** What a release builds. */
  formats?: string[];
  initials?: string;
  /** A folder whose files override the bundled templates. */
  templates?: string;
  registrar?: string;
  /** A folder of DOAP files. */
  implementations?: string;
  /** The folder of the mail ledger and the release record. */
  state: string;
  browser?: string;
  paper: 'A4' | 'Letter';
  rules: Record<string, Severity | 'off'>;
  /** From a spelling to avoid to the preferred one; `false` drops a built-in entry. */
  spellings: Record<string, string | false>;
  /** Spellings to accept. */
  words?: string[];
}

export const DEFAULT_CONFIG: Config = {
  baseUrl: 'https://xmpp.org/extensions/',
  publisher: 'XMPP Standards Foundation',
  list: 'standards@xmpp.org',
  state: '.xep',
  paper: 'A4',
  rules: {},
  spellings: {},
};

/** Which settings name a folder that a site is made from. A new setting does not compile until it is listed here. */
export const SETTING_KINDS: Record<keyof Config, 'source folder' | 'value'> = {
  attic: 'source folder',
  templates: 'source folder',
  registrar: 'source folder',
  implementations: 'source folder',
  baseUrl: 'value',
  publisher: 'value',
  list: 'value',
  atticServed: 'value',
  repository: 'value',
  picture: 'value',
  formats: 'value',
  initials: 'value',
  state: 'value',
  browser: 'value',
  paper: 'value',
  rules: 'value',
  spellings: 'value',
  words: 'value',
};
