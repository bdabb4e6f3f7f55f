import type { Command } from 'commander';
import type { ArchiveOptions } from '../../attic/archivist.js';
import { define, reportProblems, repositoryOf } from '../context.js';
import { withProgress } from '../progress.js';
import { formatTable, note, say } from '../terminal.js';

export function setUp(program: Command): void {
  define(program, 'archive [old] [new] [number...]', ['archive HEAD~1 HEAD -a ../attic', 'archive --backfill 60 363'])
    .option('-a, --attic <dir>', 'the attic (default: from xep.config.json)')
    .option('--backfill', "recover every version in git's history; the arguments then name XEPs")
    .option('-n, --dry-run', 'list what would be stored')
    .action(
      async (
        from: string | undefined,
        to: string | undefined,
        more: string[],
        flags: ArchiveOptions & { backfill?: boolean },
        command: Command,
      ) => {
        const [{ archive, backfill }, { count }] = await Promise.all([
          import('../../release/archive.js'),
          import('../../repository/words.js'),
        ]);
        const repository = await repositoryOf(command);
        const { stored, problems, missing } = flags.backfill
          ? await withProgress((progress) => backfill(repository, { ...flags, documents: command.args, progress }))
          : { missing: [], ...(await archive(repository, { ...flags, from, to, documents: more })) };
        say(stored.map((name) => `${flags.dryRun ? 'would store' : 'stored'}  ${name}`).join('\n'));
        say(formatTable(missing.map(({ number, version, reason }) => ['missing', `XEP-${number}`, version, reason])));
        reportProblems(problems);
        note(
          `${count(stored.length, 'file')} ${flags.dryRun ? 'to store' : 'stored'}${missing.length > 0 ? `; ${count(missing.length, 'version')} not recovered` : ''}.`,
        );
      },
    );
}
