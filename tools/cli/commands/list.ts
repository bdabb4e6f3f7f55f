import type { Command } from 'commander';
import type { ListFilters, ListRow } from '../../editor/list.js';
import { commaList, define, reportProblems, repositoryOf } from '../context.js';
import { formatOption } from '../findings.js';
import { formatTable, say } from '../terminal.js';

const COLUMNS = [
  'number',
  'name',
  'title',
  'status',
  'type',
  'approver',
  'version',
  'date',
  'shortname',
  'authors',
  'tags',
];

/** A cell that a spreadsheet would run as a formula gets a leading apostrophe. */
async function asCsv(rows: ListRow[]): Promise<string> {
  const { stringify } = await import('csv-stringify/sync');
  const records = rows.map((row) => ({ ...row, authors: row.authors.join('; '), tags: row.tags.join('; ') }));
  return stringify(records, {
    header: true,
    columns: COLUMNS,
    quoted: true,
    escape_formulas: true,
    record_delimiter: 'windows',
  });
}

async function asTable(rows: ListRow[]): Promise<string> {
  const { statusLabel } = await import('../../document/vocabulary.js');
  const cells = rows.map(({ number, name, status, type, version, date, title }) => [
    number === 'xxxx' ? name : number,
    statusLabel(status),
    type,
    version,
    date,
    title,
  ]);
  return formatTable([['XEP', 'Status', 'Type', 'Version', 'Date', 'Title'], ...cells]);
}

export function setUp(program: Command): void {
  define(program, 'list', ['list --status stable,final --tag muc', 'list --author gultsch --format csv'])
    .option('--status <list>', 'with one of these statuses', commaList)
    .option('--type <list>', 'of one of these types', commaList)
    .option('--author <list>', 'by an author whose name or address holds one of these', commaList)
    .option('--tag <list>', 'with one of these tags', commaList)
    .option('--inbox', 'list the ProtoXEPs')
    .addOption(formatOption('table', 'json', 'csv'))
    .action(async ({ format, ...filters }: ListFilters & { format: string }, command: Command) => {
      const { rows, problems } = (await import('../../editor/list.js')).list(await repositoryOf(command), filters);
      reportProblems(problems);
      say(format === 'json' ? JSON.stringify(rows, null, 2) : await (format === 'csv' ? asCsv : asTable)(rows));
    });
}
