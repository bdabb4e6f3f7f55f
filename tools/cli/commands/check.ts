import type { Command } from 'commander';
import type { CheckOptions } from '../../check/check.js';
import { isError } from '../../repository/problem.js';
import { define, repositoryOf, todayOf } from '../context.js';
import { findingFormatOption, printFindings, type FindingFormat } from '../findings.js';
import { note } from '../terminal.js';

export function setUp(program: Command): void {
  define(program, 'check [doc...]', ['check inbox/forums.xml', 'check --since origin/master --format github'])
    .addOption(findingFormatOption())
    .option('--fix', 'mend what is safe, and report the rest')
    .option('--since <rev>', 'report only what has come in since a git revision')
    .option('--schemas', 'validate examples against the schemas that their XEP prints')
    .option('--xsd [file]', 'also validate against an XML Schema (default: the bundled xep.xsd)')
    .option('--links', 'try external links')
    .option('-q, --quiet', 'report only errors')
    .action(
      async (
        documents: string[],
        { format, quiet, ...flags }: CheckOptions & { format: FindingFormat; quiet?: boolean },
        command: Command,
      ) => {
        const [{ check }, { count }] = await Promise.all([
          import('../../check/check.js'),
          import('../../repository/words.js'),
        ]);
        const { problems, checked, fixed, fixable } = await check(await repositoryOf(command, documents[0]), {
          ...flags,
          documents,
          today: todayOf(command),
        });
        await printFindings(quiet ? problems.filter(isError) : problems, format, count(checked, 'document'));
        if (flags.fix) note(`Mended ${count(fixed, 'problem')}.`);
        else if (fixable > 0 && !quiet) note(`--fix would mend ${fixable}.`);
      },
    );
}
