import { XepError } from '../../common/problem.js';
import type { Source } from '../../document/xml/source.js';
import type { Element } from '../../document/xml/tree.js';

/** Refuses a construct, with its file and line. */
export function refuse(
  source: Source,
  node: Element,
  message: string,
  hint = 'docs/templates.md lists what is supported.',
): never {
  const problem = source.problem(node.place?.start ?? 0, { severity: 'error', rule: 'stylesheet', message, hint });
  throw new XepError(`${source.path}:${problem.line}: ${message}`, hint, [problem]);
}
