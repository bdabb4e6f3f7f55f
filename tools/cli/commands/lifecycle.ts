import type { Command } from 'commander';
import { define } from '../context.js';
import { runEdit, withEditFlags, type EditFlags } from '../editing.js';

interface StepCommand {
  name: string;
  summary: string;
  /** What follows the name in the example. */
  example: string;
  options?: [flags: string, description: string][];
}

const BY: [string, string] = ['--by <doc>', 'the XEP that supersedes it, or an RFC; both XEPs are edited'];
const CONVERT: [string, string] = ['--convert', 'for a Historical XEP that moves to the standards track'];

/** The commands that take one XEP and make one step. They differ only in these words. */
const STEPS = [
  {
    name: 'revise',
    summary: 'add a revision; a substantive one revives a Deferred XEP',
    example: '363 --editorial --remark "Fix a typo."',
    options: [['--editorial', 'raise only the patch level']],
  },
  {
    name: 'lastcall',
    summary: 'open or extend a Last Call',
    example: '424 --until 2027-01-18',
    options: [['--until <date>', 'the closing date (default: in 14 days)'], CONVERT],
  },
  {
    name: 'advance',
    summary: 'advance a XEP to Stable, Active or Final',
    example: '424 --vote-date 2027-01-19 --votes=+1,+1,+1,0,0',
    options: [['--votes <tally>', 'one of +1, 0 and -1 for each member'], CONVERT],
  },
  {
    name: 'defer',
    summary: 'defer an Experimental XEP',
    example: '461',
    options: [['--no-revision', 'keep the version']],
  },
  { name: 'revive', summary: 'bring a Deferred or Proposed XEP back to Experimental', example: '248' },
  {
    name: 'retract',
    summary: 'record that the authors withdraw a XEP',
    example: '461 --remark "Merged into XEP-0372."',
  },
  { name: 'reject', summary: 'record that a Proposed XEP was voted down', example: '424 --vote-date 2027-01-19' },
  {
    name: 'deprecate',
    summary: 'deprecate a Stable, Final or Active XEP',
    example: '49 --by 223 --expires 2027-07-01',
    options: [BY, ['--expires <date>', 'when it is to become Obsolete']],
  },
  { name: 'obsolete', summary: 'make a Deprecated XEP Obsolete', example: '136 --by 313', options: [BY] },
] as const satisfies StepCommand[];

export function addLifecycle(program: Command): void {
  for (const step of STEPS) {
    const { name, summary, example, options = [] }: StepCommand = step;
    const command = define(program, `${name} <doc>`, summary, [`${name} ${example}`]);
    for (const [flags, description] of options) command.option(flags, description);
    withEditFlags(command).action((document: string, flags: EditFlags & { revision?: boolean }) =>
      runEdit(command, flags, name !== 'lastcall' && flags.revision !== false, async (repository, options) => {
        const [steps, { advance }] = await Promise.all([
          import('../../editor/steps.js'),
          import('../../editor/advance.js'),
        ]);
        return { ...steps, lastcall: steps.lastCall, advance }[step.name](repository, document, options);
      }),
    );
  }
}
