import type { Command } from 'commander';
import { define, reportProblems, repositoryOf } from '../context.js';
import { runEdit, withEditFlags, type EditFlags } from '../editing.js';
import { note, printable, say } from '../terminal.js';

export function setUp(program: Command): void {
  const command = define(program, 'entities', ['entities --write']);
  withEditFlags(command.option('--write', 'add the missing ones')).action(
    async (flags: EditFlags & { write?: boolean }) => {
      const { updateEntities } = await import('../../editor/entities.js');
      if (flags.write)
        return runEdit(command, flags, false, async (repository, options) => {
          const result = await updateEntities(repository, options);
          return {
            ...result,
            notes: result.notes.map((line) => (result.written ? line.replace(/^missing/, 'added  ') : line)),
          };
        });
      const {
        notes,
        changes,
        summary,
        problems = [],
      } = await updateEntities(await repositoryOf(command), { dryRun: true });
      reportProblems(problems);
      say(printable(notes.join('\n')));
      note(changes.length > 0 ? '--write adds the missing ones.' : `${summary}.`);
    },
  );
}
