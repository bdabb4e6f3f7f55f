import type { Command } from 'commander';
import { preview } from '../../../site/preview/server.js';
import { define, repositoryOf, todayOf, wholeNumber } from '../../context.js';
import { note, say } from '../../output/terminal.js';

export function setUp(program: Command): void {
  define(program, 'preview [doc]', ['preview 363', 'preview ~/drafts/pins.xml --port 8080'])
    .option('-p, --port <n>', 'the port; 0 takes any free one (default: 5280)', wholeNumber(0, 65_535))
    .action(async (document: string | undefined, { port }: { port?: number }, command: Command) => {
      const { url, close } = await preview(await repositoryOf(command, document), {
        document,
        port,
        today: todayOf(command),
      });
      say(url);
      note('Watching for changes. Ctrl-C stops.');
      for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void close().then(() => process.exit()));
    });
}
