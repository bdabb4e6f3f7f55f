import type { Command } from 'commander';
import { define } from '../context.js';
import { runEdit, withEditFlags, type EditFlags } from '../editing.js';

export function setUp(program: Command): void {
  const examples = ['accept forums --vote-date 2026-12-15 --initials ab --commit', 'accept forums 2026-12-15 ab'];
  withEditFlags(define(program, 'accept <name> [votedate] [initials]', examples)).action(
    (name: string, voteDate: string | undefined, initials: string | undefined, flags: EditFlags, command: Command) =>
      runEdit(command, { voteDate, initials, ...flags }, true, async (repository, options) =>
        (await import('../../editor/accept.js')).accept(repository, name, options),
      ),
  );
}
