import type { Command } from 'commander';
import { existsSync } from 'node:fs';
import { announce } from '../../../release/announce.js';
import { findRoot, openFolder } from '../../../repository/disk/open.js';
import { define, folderOf, reportProblems, repositoryOf, wholeNumber } from '../../context.js';
import { printDeliveries, sendOptions, withAnnounceFlags, type MailFlags } from '../../mailing.js';

export function setUp(program: Command): void {
  const examples = [
    'announce HEAD~1 HEAD standards@xmpp.org -n',
    'announce old/xeplist.xml build/xeplist.xml standards@xmpp.org -c smtp.ini -y',
  ];
  withAnnounceFlags(define(program, 'announce <old> <new> <to...>', examples))
    .option(
      '--wait <seconds>',
      'send a mail only once the site serves its version, and wait this long for that',
      wholeNumber(0, 86_400),
    )
    .action(async (from: string, until: string, to: string[], flags: MailFlags, command: Command) => {
      // Two lists need no repository.
      const needsNone = existsSync(from) && existsSync(until) && !findRoot(folderOf(command));
      const options = { ...flags, ...sendOptions(flags, to, command) };
      const { deliveries, problems } = await announce(
        await (needsNone ? openFolder(folderOf(command)) : repositoryOf(command)),
        from,
        until,
        options,
      );
      reportProblems(problems);
      await printDeliveries(deliveries, options);
    });
}
