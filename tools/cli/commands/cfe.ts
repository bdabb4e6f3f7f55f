import type { Command } from 'commander';
import { define, repositoryOf, wholeNumber } from '../context.js';
import { printDeliveries, sendOptions, withMailFlags, type MailFlags } from '../mailing.js';

export function setUp(program: Command): void {
  const command = define(program, 'cfe <to...>', ['cfe -x 363 -d 21 standards@xmpp.org -n'])
    .requiredOption('-x, --xep <number>', 'the XEP')
    .option('-d, --days <n>', 'how long the call lasts (default: 14)', wholeNumber(1, 366))
    .option('-f, --force', 'send it though XEP-0001 says no');
  withMailFlags(command).action(async (to: string[], flags: MailFlags & { xep: string }) => {
    const { callForExperience } = await import('../../release/announce.js');
    const options = { ...flags, ...sendOptions(flags, to, command) };
    await printDeliveries(
      (await callForExperience(await repositoryOf(command), flags.xep, options)).deliveries,
      options,
    );
  });
}
