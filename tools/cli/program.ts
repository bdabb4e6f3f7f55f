import { Command } from 'commander';
import { readFileSync } from 'node:fs';

/** The commands, under the headings of `xep --help`. */
const GROUPS: Record<string, Record<string, string>> = {
  'Publishing:': {
    build: 'publish the documents as a static site',
    preview: 'serve the site here, and show each save at once',
    deploy: 'publish a build to a folder or a git branch',
  },
  'For authors:': {
    init: 'start a repository, or add what one lacks',
    new: 'start a ProtoXEP in the inbox',
    check: 'find mistakes in documents and in xep.ent',
    convert: 'make Markdown of a XEP, or a XEP of Markdown',
    lsp: 'give an editor findings, fixes and completion',
    diff: 'compare two states of a document',
    list: 'list the XEPs',
  },
  'For implementers:': {
    requirements: "list a XEP's MUSTs, SHOULDs and MAYs",
    examples: "give a XEP's examples as fixtures, or as a test script",
  },
  'For the Editor:': {
    submit: 'check a proposal and put it in the inbox',
    accept: 'give a ProtoXEP the next number',
    revise: 'add a revision',
    lastcall: 'open or extend a Last Call',
    advance: 'advance a XEP to Stable, Active or Final',
    defer: 'defer an Experimental XEP',
    deferrals: 'list the deferrals that are due, or apply them',
    revive: 'bring a XEP back to Experimental',
    retract: 'record that the authors withdraw a XEP',
    reject: 'record that a Proposed XEP was voted down',
    deprecate: 'deprecate a Stable, Final or Active XEP',
    obsolete: 'make a Deprecated XEP Obsolete',
    entities: "show missing and stale XEP entities, or print some XEPs'",
    radar: 'show what waits on someone',
    triage: "give a pull request's labels, with reasons",
  },
  'Releases:': {
    archive: 'store new versions in the attic',
    announce: 'mail what changed between two states',
    cfe: 'send a Call for Experience for a Stable XEP',
    release: 'check, build, archive, tag and announce',
  },
  'For the Registrar:': {
    registry: 'build, check and add to the registries',
  },
};

/** The file in commands/ that sets a command up. */
const fileOf = (name: string): string =>
  /^(revise|lastcall|advance|defer|revive|retract|reject|deprecate|obsolete)$/.test(name) ? 'lifecycle' : name;

/** The command line. Only the commands that `words` name are set up, since each file costs time to load; by default all are. */
export async function createProgram(words?: string[]): Promise<Command> {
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
    for (const [name, summary] of Object.entries(commands)) program.command(name).description(summary);
  }
  const wanted = program.commands.map((command) => command.name()).filter((name) => words?.includes(name) ?? true);
  for (const file of new Set(wanted.map(fileOf))) {
    ((await import(`./commands/${file}.js`)) as { setUp(program: Command): void }).setUp(program);
  }
  return program.commandsGroup('Help:').helpCommand('help [command]', 'show the usage of a command');
}
