import type { Command } from 'commander';
import { lstatSync, realpathSync, statSync } from 'node:fs';
import { isMarkdown } from '../../../common/encoding.js';
import { UsageError } from '../../../common/problem.js';
import { convert } from '../../../editor/authoring/convert.js';
import { changesByReplacing } from '../../../editor/authoring/replacing.js';
import { ifPresent, pathWithin, readLimited } from '../../../repository/disk/files.js';
import type { Repository } from '../../../repository/repository.js';
import { define, reportProblems, repositoryOf, todayOf } from '../../context.js';
import { writeResult } from '../../output/out-file.js';
import { confirm, isInteractive } from '../../output/prompt.js';
import { note, printable, say, write } from '../../output/terminal.js';

/** The file that a link leads to, if that is in the repository. Any other link is replaced, and not followed. */
function behindLink({ root }: Repository, path: string): string {
  const real = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() && ifPresent(() => realpathSync(path));
  return real && pathWithin(realpathSync(root), real) !== undefined ? real : path;
}

export function setUp(program: Command): void {
  define(program, 'convert <file>', ['convert pins.md -o pins.xml', 'convert 363 > upload.md'])
    .option('-o, --out <file>', 'where to write (default: standard output)')
    .option('-f, --force', 'replace that file if it exists')
    .action(async (file: string, { out, force }: { out?: string; force?: boolean }, command: Command) => {
      const repository = await repositoryOf(command, file);
      const old = out !== undefined && statSync(out, { throwIfNoEntry: false })?.isFile() && readLimited(out, out);
      const over = old ? { path: out, bytes: old } : undefined;
      const conversion = await convert(repository, file, { today: todayOf(command), over });
      const { text, bytes, to, problems } = conversion;
      reportProblems(problems);
      if (out === undefined) return write(process.stdout.isTTY ? printable(text) : text);
      if (to === 'xml' ? isMarkdown(out) : /\.xml$/i.test(out))
        throw new UsageError(
          `${out} is no name for ${to === 'xml' ? 'XML' : 'Markdown'}`,
          `End it in ${to === 'xml' ? '.xml' : '.md'}.`,
        );
      const changes = over ? changesByReplacing(repository, over, conversion, todayOf(command)) : [];
      const isTaken = !force && lstatSync(out, { throwIfNoEntry: false });
      if (isTaken && !(isInteractive() && (await confirm(`Replace ${out}?`))))
        throw new UsageError(`${out} exists already`, 'Give another name, or --force to replace it.');
      writeResult(repository, behindLink(repository, out), bytes ?? text, () => true);
      note(
        over && to === 'xml' && !bytes ? `Wrote ${out} anew: nothing of its layout could be kept.` : `Wrote ${out}.`,
      );
      for (const line of changes) say(printable(line));
    });
}
