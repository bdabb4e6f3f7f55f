import type { Command } from 'commander';
import { lstatSync } from 'node:fs';
import { isMarkdown } from '../../../common/encoding.js';
import { UsageError } from '../../../common/problem.js';
import { define, reportProblems, repositoryOf, todayOf } from '../../context.js';
import { writeResult } from '../../output/out-file.js';
import { confirm, isInteractive } from '../../output/prompt.js';
import { note, printable, write } from '../../output/terminal.js';

export function setUp(program: Command): void {
  define(program, 'convert <file>', ['convert pins.md -o pins.xml', 'convert 363 > upload.md'])
    .option('-o, --out <file>', 'where to write (default: standard output)')
    .option('-f, --force', 'replace that file if it exists')
    .action(async (file: string, { out, force }: { out?: string; force?: boolean }, command: Command) => {
      const repository = await repositoryOf(command, file);
      const { text, to, problems } = await (
        await import('../../../editor/authoring/convert.js')
      ).convert(repository, file, { today: todayOf(command) });
      reportProblems(problems);
      if (out === undefined) return write(process.stdout.isTTY ? printable(text) : text);
      if (to === 'xml' ? isMarkdown(out) : /\.xml$/i.test(out))
        throw new UsageError(
          `${out} is no name for ${to === 'xml' ? 'XML' : 'Markdown'}`,
          `End it in ${to === 'xml' ? '.xml' : '.md'}.`,
        );
      const isTaken = !force && lstatSync(out, { throwIfNoEntry: false });
      if (isTaken && !(isInteractive() && (await confirm(`Replace ${out}?`))))
        throw new UsageError(`${out} exists already`, 'Give another name, or --force to replace it.');
      writeResult(repository, out, text, () => true);
      note(`Wrote ${out}.`);
    });
}
