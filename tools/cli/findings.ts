import { Option } from 'commander';
import { isError, type Problem } from '../repository/problem.js';
import { formatProblems, note, say } from './terminal.js';

export type FindingFormat = 'text' | 'json' | 'sarif' | 'github';

export const formatOption = (...choices: string[]): Option =>
  new Option('--format <format>', 'how to print the result').choices(choices).default(choices[0]);

export const findingFormatOption = (): Option => formatOption('text', 'json', 'sarif', 'github');

/** Prints findings as the result of a command, with a summary on stderr. An error makes the exit code 1. */
export async function printFindings(problems: Problem[], format: FindingFormat, subject: string): Promise<void> {
  const { count } = await import('../repository/words.js');
  say(
    format === 'text'
      ? formatProblems(problems, process.stdout)
      : (await import('../check/reporters.js')).REPORTERS[format](problems),
  );
  const amount = (wanted: string): number => problems.filter(({ severity }) => severity === wanted).length;
  const tally = [
    count(amount('error'), 'error'),
    count(amount('warning'), 'warning'),
    count(amount('info'), 'note'),
  ].join(', ');
  note(`${subject}: ${problems.length > 0 ? tally : 'no problems'}`);
  if (problems.some(isError)) process.exitCode = 1;
}
