import { decode } from '../../repository/encoding.js';
import { readLimited } from '../../repository/files.js';
import { UsageError, XepError } from '../../repository/problem.js';

export interface SmtpSettings {
  host: string;
  port: number;
  user?: string;
  password?: string;
  from: string;
}

/** Reads as Python's configparser does. The INI libraries on npm end a value at `#` or `;`, which would cut passwords. */
function smtpSection(text: string, file: string): Map<string, string> {
  const values = new Map<string, string>();
  let section = '';
  for (const [index, line] of text
    .split(/\r\n?|\n/)
    .map((each) => each.trim())
    .entries()) {
    const [heading, pair] = [/^\[(.*)\]/.exec(line), /^([^=:]+)[=:](.*)$/.exec(line)];
    if (!line || /^[#;]/.test(line)) continue;
    if (heading) section = heading[1]?.trim().toLowerCase() ?? '';
    else if (!pair)
      throw new XepError(`${file}:${index + 1}: this line is neither a [section] nor a setting`, 'Write NAME = VALUE.');
    else if (section === 'smtp')
      values.set(pair[1]?.trim().toLowerCase() ?? '', pair[2]?.trim().replaceAll('%%', '%') ?? '');
  }
  return values;
}

/** The `[smtp]` section of the XSF's INI file. XEP_SMTP_PASSWORD outranks the password there. */
export function readSmtpSettings(file = process.env['XEP_SMTP_CONFIG'], needsPassword = true): SmtpSettings {
  const layout = 'It needs [smtp] with host and from, and may have port, user and password.';
  if (!file) throw new UsageError('sending needs mail settings', `Give -c FILE, or -n for a dry run. ${layout}`);
  const bytes = readLimited(file, file);
  if (!bytes) throw new UsageError(`there is no file ${file}`, 'Check the path.');
  const values = smtpSection(decode(bytes, file).text, file);
  // These are single words, so a comment after one cannot be part of it.
  const [host, user, port = '587'] = ['host', 'user', 'port'].map(
    (name) => values.get(name)?.replace(/(^|\s+)[#;].*/, '') || undefined,
  );
  const from = values.get('from');
  const password = process.env['XEP_SMTP_PASSWORD'] || values.get('password');
  if (!host || !from) throw new XepError(`${file}: [smtp] has no ${host ? 'from' : 'host'}`, layout);
  if (!/^\d+$/.test(port) || Number(port) > 65_535)
    throw new XepError(`${file}: "${port}" is not a port`, 'The usual one is 587.');
  if (user && !password && needsPassword)
    throw new XepError(`${file}: there is no password for ${user}`, 'Put it in the file, or in XEP_SMTP_PASSWORD.');
  return { host, port: Number(port), user, password, from };
}
