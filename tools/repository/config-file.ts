import * as z from 'zod/mini';
import { parseJson } from '../common/json.js';
import { XepError } from '../common/problem.js';
import { suggest } from '../common/words.js';
import { CONFIG_FILE, DEFAULT_CONFIG, type Config } from './config.js';

const text = (error: string): z.ZodMiniString<string> => z.string(error).check(z.minLength(1, error));
const folder = text('must be the path of a folder');

const address = z.url({ protocol: /^https?$/, error: 'must be an http or https URL' });

const settings = {
  $schema: text('must be the address of a JSON Schema'),
  baseUrl: address,
  publisher: text('must be a name'),
  list: z.string('must be a mail address').check(z.regex(/^[^\s@]+@[^\s@]+$/, 'must be a mail address')),
  attic: folder,
  atticServed: z.enum(['together', 'apart'], 'must be "together" or "apart"'),
  repository: address,
  picture: address,
  formats: z.array(text('must be the name of a format'), 'must be a list of formats'),
  initials: text('must be text'),
  templates: folder,
  registrar: folder,
  implementations: folder,
  state: folder,
  browser: text('must be the path of Chrome or Chromium'),
  paper: z.enum(['A4', 'Letter'], 'must be "A4" or "Letter"'),
  rules: z.record(
    z.string(),
    z.enum(['error', 'warning', 'info', 'off'], 'must be "error", "warning", "info" or "off"'),
    'must be an object',
  ),
  words: z.array(text('must be a word'), 'must be a list of words'),
  spellings: z.record(
    z.string(),
    z.union([z.string(), z.literal(false)], 'must be a spelling, or false'),
    'must be an object',
  ),
};

const SCHEMA = z.partial(z.strictObject(settings, 'must be an object'));

const DESCRIPTIONS: Record<keyof Config, string> = {
  baseUrl: 'Where the site is published.',
  publisher: 'Who publishes it.',
  list: 'The address of the list where XEPs are discussed.',
  attic: 'The folder that keeps every published version.',
  atticServed: 'Whether the attic is served together with the site, or apart from it by another server.',
  repository: 'The web address of the repository, for links to the sources.',
  picture: 'The address of a picture for previews of links.',
  formats: 'The formats that a release builds.',
  initials: "The Editor's initials, for the revisions that commands add.",
  templates: 'A folder whose files override the bundled templates.',
  registrar: "The folder of the Registrar's registries.",
  implementations: 'A folder of DOAP files.',
  state: 'The folder of the mail ledger and the release record.',
  browser: 'The Chrome or Chromium that prints PDFs.',
  paper: 'The paper of PDFs and TeX.',
  rules: 'A severity for each rule that should not have its usual one.',
  spellings: 'From a spelling to avoid to the preferred one. false drops a built-in entry.',
  words: 'Spellings to accept.',
};

/** The JSON Schema of xep.config.json, with which an editor completes and checks the file. */
export function configSchema(): object {
  const schema = z.toJSONSchema(SCHEMA, { target: 'draft-7' });
  for (const [key, description] of Object.entries(DESCRIPTIONS))
    Object.assign(schema.properties?.[key] ?? {}, { description, default: DEFAULT_CONFIG[key as keyof Config] });
  return { title: CONFIG_FILE, ...schema };
}

/** Reads xep.config.json, with defaults for what it leaves out. */
export function parseConfig(bytes: Uint8Array): Config {
  const result = SCHEMA.safeParse(parseJson(bytes, CONFIG_FILE));
  if (result.success) {
    const config = { ...DEFAULT_CONFIG, ...result.data };
    return { ...config, baseUrl: config.baseUrl.replace(/\/*$/, '/') };
  }
  const [issue] = result.error.issues;
  const manual = 'docs/configuration.md lists the settings.';
  if (issue?.code === 'unrecognized_keys') {
    const key = issue.keys[0] ?? '';
    throw new XepError(`${CONFIG_FILE}: there is no setting "${key}"`, suggest(key, Object.keys(settings), manual));
  }
  throw new XepError(`${CONFIG_FILE}: ${issue?.path.join('.') || 'the file'} ${issue?.message}`, manual);
}
