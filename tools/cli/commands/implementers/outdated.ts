import type { Command } from 'commander';
import { isError } from '../../../common/problem.js';
import { count } from '../../../common/words.js';
import { outdated } from '../../../outdated/outdated.js';
import { commaList, define, formatOption, repositoryOf } from '../../context.js';
import { formatOutdated } from '../../output/outdated.js';
import { say, note, printable } from '../../output/terminal.js';

interface Flags {
  format: 'text' | 'json' | 'markdown';
  xep?: string[];
  since?: string;
}

export function setUp(program: Command): void {
  define(program, 'outdated <doap>', [
    '-C ../xeps outdated my-client.doap',
    'outdated my-client.doap --format markdown > todo.md',
    'outdated my-client.doap --since 2024-01-01 --xep 45 313',
  ])
    .addOption(formatOption('text', 'json', 'markdown'))
    .option('--xep <numbers...>', 'only these XEPs, each with all its changes')
    .option('--since <date>', 'for a claim with no version, take the one of that day')
    .action(async (file: string, { format, xep, since }: Flags, command: Command) => {
      const result = outdated(await repositoryOf(command), file, {
        xeps: xep?.flatMap((each) => commaList(each)),
        since,
      });
      const { project, total, claims } = result;
      if (format === 'json') say(JSON.stringify(claims, null, 2));
      else say(formatOutdated(result, format, !!xep));
      note(`${printable(project)}: ${count(total, 'claim')}, ${claims.length} to look at`);
      if (claims.some(({ problems }) => problems.some(isError))) process.exitCode = 1;
    });
}
