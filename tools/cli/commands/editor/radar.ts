import type { Command } from 'commander';
import { count } from '../../../common/words.js';
import type { RadarItem } from '../../../editor/overviews/radar.js';
import { define, reportProblems, repositoryOf, todayOf } from '../../context.js';
import { escapeMarkdown } from '../../output/exports.js';
import { formatOption } from '../../output/findings.js';
import { formatTable, paint, say } from '../../output/terminal.js';

const when = (verb: string, { date, implementations }: RadarItem): string =>
  (date ? `${verb} ${date}` : 'no date') +
  (implementations === undefined ? '' : `, ${count(implementations, 'implementation')}`);

function asText(heading: string, verb: string, items: RadarItem[]): string {
  return `${paint('bold', `${heading} (${items.length})`)}\n${formatTable(items.map((item) => ['', item.name, when(verb, item), item.title]))}`;
}

function asMarkdown(heading: string, verb: string, items: RadarItem[]): string {
  const lines = items.map(
    (item) =>
      `- [${escapeMarkdown(`${item.name}: ${item.title}`)}](<${item.url}>), ${escapeMarkdown(when(verb, item))}`,
  );
  return `## ${heading}\n\n${lines.join('\n')}`;
}

export function setUp(program: Command): void {
  define(program, 'radar', ['radar', 'radar --format markdown > agenda.md'])
    .addOption(formatOption('text', 'json', 'markdown'))
    .action(async ({ format }: { format: string }, command: Command) => {
      const { radar, RADAR_TOPICS } = await import('../../../editor/overviews/radar.js');
      const { radar: found, problems } = radar(await repositoryOf(command), { today: todayOf(command) });
      reportProblems(problems);
      if (format === 'json') return say(JSON.stringify(found, null, 2));
      const parts = Object.entries(RADAR_TOPICS).flatMap(([topic, [heading, verb]]) => {
        const items = found[topic as keyof typeof RADAR_TOPICS];
        return items.length > 0 ? (format === 'text' ? asText : asMarkdown)(heading, verb, items) : [];
      });
      say(
        [
          ...(format === 'text' ? [] : [`# Waiting on ${found.today}`]),
          ...(parts.length > 0 ? parts : ['Nothing waits on anyone.']),
        ].join('\n\n'),
      );
    });
}
