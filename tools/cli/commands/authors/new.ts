import type { Command } from 'commander';
import { define } from '../../context.js';
import { runEdit, withEditFlags, type EditFlags } from '../../editing.js';

export function setUp(program: Command): void {
  const command = define(program, 'new <name>', ['new message-pins --title "Pinned Messages"'])
    .option('--markdown', 'write it in Markdown')
    .option('--title <text>', 'its title (default: from the name)')
    .option('--author <name>', "its author (default: git's user.name)")
    .option('--email <address>', "the author's address (default: git's user.email)");
  // It only adds a file, so it does not ask.
  withEditFlags(command).action((name: string, flags: EditFlags) =>
    runEdit(command, { ...flags, yes: true }, false, async (repository, options) =>
      (await import('../../../editor/authoring/proposals.js')).newProposal(repository, name, options),
    ),
  );
}
