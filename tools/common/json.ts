import { decode } from './encoding.js';
import { messageOf, XepError } from './problem.js';

/** Parses a JSON file in any Unicode encoding; a fault is reported with its line. */
export function parseJson(bytes: Uint8Array, name: string): unknown {
  const { text } = decode(bytes, name);
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = /at position (\d+)/.exec(messageOf(error))?.[1];
    const line = position === undefined ? '' : `:${text.slice(0, Number(position)).split('\n').length}`;
    throw new XepError(
      `${name}${line}: not valid JSON: ${messageOf(error)}`,
      'Look for a missing quote or a comma too many.',
    );
  }
}

/** Refuses a stored record that is not in the format version this release writes. */
export function requireVersion<T extends { version: number }>(value: unknown, version: T['version'], name: string): T {
  const found = typeof value === 'object' && value !== null && 'version' in value ? value.version : undefined;
  if (found === version) return value as T;
  if (typeof found === 'number' && found > version) {
    throw new XepError(
      `${name} has format version ${found}, and this release reads ${version}`,
      'Upgrade xep-toolchain.',
    );
  }
  throw new XepError(`${name} is not a record that xep wrote`, 'Restore it from git or from a backup.');
}

export const formatJson = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

/** JSON for a cache. Pure ASCII is read twice as fast. */
export const compactJson = (value: unknown): string =>
  JSON.stringify(value).replace(/[^\0-\x7f]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
