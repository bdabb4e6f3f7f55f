import type { Command } from 'commander';
import { isError } from '../../../common/problem.js';
import { count } from '../../../common/words.js';
import { define, repositoryOf } from '../../context.js';
import { formatOption } from '../../output/findings.js';
import { say, note, printable } from '../../output/terminal.js';

export function setUp(program: Command): void {
  define(program, 'outdated <doap>', [
    '-C ../xeps outdated my-client.doap',
    'outdated my-client.doap --format markdown > todo.md',
  ])
    .addOption(formatOption('text', 'json', 'markdown'))
    .action(async (file: string, { format }: { format: string }, command: Command) => {
      const { outdated } = await import('../../../local/outdated/outdated.js');
      const { outdatedAsMarkdown, outdatedAsText } = await import('../../output/outdated.js');
      const result = outdated(await repositoryOf(command), file);
      const { project, total, claims } = result;
      if (format === 'json') say(JSON.stringify(claims, null, 2));
      else say(format === 'text' ? outdatedAsText(result) : outdatedAsMarkdown(result));
      note(`${printable(project)}: ${count(total, 'claim')}, ${claims.length} to look at`);
      if (claims.some(({ problems }) => problems.some(isError))) process.exitCode = 1;
    });
}
