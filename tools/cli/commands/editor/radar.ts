import type { Command } from 'commander';
import { count } from '../../../common/words.js';
import { agendaOf, type AgendaTopic, type DatedItem } from '../../../editor/overviews/agenda.js';
import { radar } from '../../../editor/overviews/radar.js';
import { define, formatOption, reportProblems, repositoryOf, todayOf } from '../../context.js';
import { escapeMarkdown } from '../../output/exports.js';
import { formatTable, paint, say } from '../../output/terminal.js';

const when = ({ verb, date, implementations }: DatedItem): string =>
  (date ? `${verb} ${date}` : 'no date') +
  (implementations === undefined ? '' : `, ${count(implementations, 'implementation')}`);

const restOf = ({ items, total }: AgendaTopic): string[] =>
  total > items.length ? [`And ${total - items.length} more: \`xep radar --all\` lists them.`] : [];

function asText(topic: AgendaTopic): string {
  const table = formatTable(topic.items.map((item) => ['', item.name, when(item), item.title]));
  return [paint('bold', `${topic.heading} (${topic.total})`), table, ...restOf(topic).map((line) => `  ${line}`)].join(
    '\n',
  );
}

function asMarkdown(topic: AgendaTopic): string {
  const lines = topic.items.map(
    (item) => `- [${escapeMarkdown(`${item.name}: ${item.title}`)}](<${item.url}>), ${escapeMarkdown(when(item))}`,
  );
  const heading = topic.total > topic.items.length ? `${topic.heading} (${topic.total})` : topic.heading;
  return [`## ${heading}`, lines.join('\n'), ...restOf(topic)].join('\n\n');
}

export function setUp(program: Command): void {
  define(program, 'radar', ['radar', 'radar --format markdown > agenda.md'])
    .addOption(formatOption('text', 'json', 'markdown'))
    .option('--all', 'show the long lists whole')
    .action(async ({ format, all }: { format: string; all?: boolean }, command: Command) => {
      const { radar: found, problems } = radar(await repositoryOf(command), { today: todayOf(command) });
      reportProblems(problems);
      if (format === 'json') return say(JSON.stringify(found, null, 2));
      const parts = agendaOf(found, !!all).map(format === 'text' ? asText : asMarkdown);
      say(
        [
          ...(format === 'text' ? [] : [`# Waiting on ${found.today}`]),
          ...(parts.length > 0 ? parts : ['Nothing waits on anyone.']),
        ].join('\n\n'),
      );
    });
}
