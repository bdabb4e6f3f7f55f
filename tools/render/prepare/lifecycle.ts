import type { Header } from '../../document/header.js';
import { element, type Element } from '../../document/xml/tree.js';
import { knownStatus, statusLabel, type Status } from '../../document/vocabulary.js';
import { versionParts } from '../../document/version.js';

/** The usual way of a XEP of this type (XEP-0001 §9). */
function mainLine(type: string): Status[] {
  if (type === 'Humorous') return ['Active'];
  return [
    'Experimental',
    'Proposed',
    ...(/^standards/i.test(type) ? (['Draft', 'Final'] as const) : (['Active'] as const)),
  ];
}

/** The way that a XEP has come and can still go. A header holds no history, so a retired XEP's is told from its version. */
function wayOf(status: Status, { type, revisions }: Header): Status[] {
  const line = mainLine(type);
  if (line.includes(status)) return line;
  if (status === 'ProtoXEP') return [status, ...line];
  if (status === 'Deferred') return ['Experimental', status, ...line.slice(1)];
  if (status === 'Retracted') return ['Experimental', status];
  if (status === 'Rejected') return ['Experimental', 'Proposed', status];
  const [major] = versionParts(revisions[0]?.version ?? '');
  const reached = major === 0 ? line.slice(0, 1) : line.slice(0, major + 2);
  return status === 'Deprecated' ? [...reached, status, 'Obsolete'] : [...reached, status];
}

export function lifecycle(header: Header): Element {
  const status = knownStatus(header.status);
  const way: string[] = status ? wayOf(status, header) : [header.status];
  const now = way.indexOf(status ?? header.status);
  const steps = way.map((step, index) =>
    element('step', { label: statusLabel(step), state: index < now ? 'past' : index === now ? 'current' : 'future' }),
  );
  return element('lifecycle', {}, header.status ? steps : []);
}
