import type { Command } from 'commander';
import { define, repositoryOf } from '../../context.js';
import { formatOption } from '../../output/findings.js';
import { printable, say } from '../../output/terminal.js';

export function setUp(program: Command): void {
  define(program, 'examples <doc>', ['examples 363 --format json > fixtures.json', 'examples 199 --format scansion'])
    .addOption(formatOption('xml', 'json', 'scansion'))
    .action(async (name: string, { format }: { format: string }, command: Command) => {
      const { listExamples, pageUrl } = await import('../../../xmpp/listings.js');
      const { openDocument } = await import('../../../local/documents.js');
      const repository = await repositoryOf(command, name);
      const document = openDocument(repository, name);
      const print = (text: string): void => say(process.stdout.isTTY ? printable(text) : text);
      if (format === 'json') return print(JSON.stringify(listExamples(repository, document), null, 2));
      if (format === 'scansion')
        return print(
          (await import('../../../xmpp/scansion/script.js')).scansionScript(document, pageUrl(repository, document)),
        );
      const [{ renderExamples }, { Renderer }] = await Promise.all([
        import('../../../render/examples.js'),
        import('../../../render/renderer.js'),
      ]);
      print(await renderExamples(document, new Renderer(repository)));
    });
}
