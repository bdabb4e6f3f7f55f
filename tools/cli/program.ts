import { Command } from 'commander';
import { readFileSync } from 'node:fs';
import { addAccept } from './commands/accept.js';
import { addAnnounce } from './commands/announce.js';
import { addArchive } from './commands/archive.js';
import { addBuild } from './commands/build.js';
import { addCfe } from './commands/cfe.js';
import { addCheck } from './commands/check.js';
import { addDeferrals } from './commands/deferrals.js';
import { addDeploy } from './commands/deploy.js';
import { addDiff } from './commands/diff.js';
import { addEntities } from './commands/entities.js';
import { addInit } from './commands/init.js';
import { addLifecycle } from './commands/lifecycle.js';
import { addList } from './commands/list.js';
import { addNew } from './commands/new.js';
import { addPreview } from './commands/preview.js';
import { addRadar } from './commands/radar.js';
import { addRegistry } from './commands/registry.js';
import { addRelease } from './commands/release.js';
import { addSubmit } from './commands/submit.js';
import { addTriage } from './commands/triage.js';

/** The commands, under the headings of `xep --help`. Each loads its work only when it runs. */
const GROUPS: Record<string, ((program: Command) => void)[]> = {
  'Publishing:': [addBuild, addPreview, addDeploy],
  'For authors:': [addInit, addNew, addCheck, addDiff, addList],
  'For the Editor:': [addSubmit, addAccept, addLifecycle, addDeferrals, addEntities, addRadar, addTriage],
  'Releases:': [addArchive, addAnnounce, addCfe, addRelease],
  'For the Registrar:': [addRegistry],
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
