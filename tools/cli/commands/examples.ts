import type { Command } from 'commander';
import { allowMarkdown } from '../../markdown/allow.js';
import { define, repositoryOf } from '../context.js';
import { formatOption } from '../findings.js';
import { printable, say } from '../terminal.js';

export function setUp(program: Command): void {
  define(program, 'examples <doc>', ['examples 363 --format json > fixtures.json', 'examples 199 --format scansion'])
    .addOption(formatOption('xml', 'json', 'scansion'))
    .action(async (name: string, { format }: { format: string }, command: Command) => {
      const { listExamples, openDocument, pageUrl } = await import('../../xmpp/takeaways.js');
      const repository = await repositoryOf(command, name);
      await allowMarkdown([{ path: name }]);
      const document = openDocument(repository, name);
      const print = (text: string): void => say(process.stdout.isTTY ? printable(text) : text);
      if (format === 'json') return print(JSON.stringify(listExamples(repository, document), null, 2));
      if (format === 'scansion')
        return print(
          (await import('../../xmpp/scansion/script.js')).scansionScript(document, pageUrl(repository, document)),
        );
      const [{ renderExamples }, { Renderer }] = await Promise.all([
        import('../../render/examples.js'),
        import('../../render/renderer.js'),
      ]);
      print(await renderExamples(document, new Renderer(repository)));
    });
}
