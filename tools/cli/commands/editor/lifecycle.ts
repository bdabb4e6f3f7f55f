import type { Command } from 'commander';
import { advance } from '../../../editor/steps/advance.js';
import * as steps from '../../../editor/steps/steps.js';
import { define } from '../../context.js';
import { runEdit, withEditFlags, type EditFlags } from '../../editing.js';

interface StepCommand {
  name: string;
  /** What follows the name in the example. */
  example: string;
  options?: [flags: string, description: string][];
}

const BY: [string, string] = ['--by <doc>', 'the XEP that supersedes it, or an RFC; both XEPs are edited'];
const NO_REVISION: [string, string] = ['--no-revision', 'keep the version'];
const CONVERT: [string, string] = ['--convert', 'for a Historical XEP that moves to the standards track'];

/** The commands that take one XEP and make one step. They differ only in these words. */
const STEPS = [
  {
    name: 'revise',
    example: '363 --editorial --remark "Fix a typo."',
    options: [
      ['--editorial', 'raise only the patch level'],
      ['--squash <rev>', 'make one revision of all those since this git revision'],
    ],
  },
  {
    name: 'lastcall',
    example: '424 --until 2027-01-18',
    options: [['--until <date>', 'the closing date (default: in 14 days)'], CONVERT],
  },
  {
    name: 'advance',
    example: '424 --vote-date 2027-01-19 --votes=+1,+1,+1,0,0',
    options: [['--votes <tally>', 'one of +1, 0 and -1 for each member'], CONVERT],
  },
  {
    name: 'defer',
    example: '461',
    options: [NO_REVISION],
  },
  { name: 'revive', example: '248', options: [NO_REVISION] },
  {
    name: 'retract',
    example: '461 --remark "Merged into XEP-0372."',
  },
  { name: 'reject', example: '424 --vote-date 2027-01-19', options: [NO_REVISION] },
  {
    name: 'deprecate',
    example: '49 --by 223 --expires 2027-07-01',
    options: [BY, ['--expires <date>', 'when it is to become Obsolete']],
  },
  { name: 'obsolete', example: '136 --by 313', options: [BY] },
] as const satisfies StepCommand[];

export function setUp(program: Command): void {
  for (const step of STEPS) {
    const { name, example, options = [] }: StepCommand = step;
    const command = define(program, `${name} <doc>`, [`${name} ${example}`]);
    for (const [flags, description] of options) command.option(flags, description);
    withEditFlags(command).action((document: string, flags: EditFlags & { revision?: boolean }) =>
      runEdit(command, flags, name !== 'lastcall' && flags.revision !== false, async (repository, options) => {
        return { ...steps, lastcall: steps.lastCall, advance }[step.name](repository, document, options);
      }),
    );
  }
}
