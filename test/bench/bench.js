// npm run bench -- CORPUS [PART…]: times the command on a copy of a repository in the XSF's layout.
import { Unit } from './measure.js';
import { PARTS } from './parts.js';

const [corpus, ...asked] = process.argv.slice(2);
const names = asked.length > 0 ? asked : ['build', 'check', 'search', 'lsp', 'preview'];
if (!corpus || names.some((name) => !PARTS[name])) {
  console.error(`usage: npm run bench -- CORPUS [${Object.keys(PARTS).join('|')}]...`);
  process.exit(2);
}

const unit = new Unit(corpus);
const rows = [];
await unit.measure();
for (const name of names) await PARTS[name](corpus, (label, figures) => rows.push({ label, ...figures }), unit);
await unit.measure();

console.log(`the unit, a cold core build by the released commit: ${unit.seconds.toFixed(2)} s`);
for (const { label, seconds, megabytes } of rows) {
  const columns = [
    label.padEnd(52),
    `${seconds.toFixed(3)} s`.padStart(10),
    `${(seconds / unit.seconds).toFixed(3)} units`.padStart(15),
    megabytes ? `${Math.round(megabytes)} MB`.padStart(9) : '',
  ];
  console.log(columns.join(''));
}
