import { Command } from 'commander';
import { readFileSync } from 'node:fs';
import { addBuild } from './commands/build.js';
import { addCheck } from './commands/check.js';

/** The commands, under the headings of `xep --help`. Each loads its work only when it runs. */
const GROUPS: Record<string, ((program: Command) => void)[]> = {
  'Publishing:': [addBuild],
  'For authors:': [addCheck],
};

export function createProgram(): Command {
  const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8')) as {
    version: string;
  };
  const program = new Command('xep')
    .description(
      'Check, publish and manage XMPP Extension Protocols.\nA document is named as 363, 0363, XEP-0363, an inbox name or a path.',
    )
    .version(version)
    .option('-C, --directory <dir>', 'the repository (default: the one around the working folder)')
    .option('--today <date>', 'use this date, YYYY-MM-DD (default: SOURCE_DATE_EPOCH, or the UTC date)')
    .configureHelp({ showGlobalOptions: true, subcommandTerm: (command) => command.name() })
    .showHelpAfterError('Add --help for the usage and an example.')
    .addHelpText('after', '\nExample:\n  xep -C ../xeps build --out site')
    .exitOverride();
  for (const [heading, commands] of Object.entries(GROUPS)) {
    program.commandsGroup(heading);
    for (const add of commands) add(program);
  }
  return program.commandsGroup('Help:').helpCommand('help [command]', 'show the usage of a command');
}
