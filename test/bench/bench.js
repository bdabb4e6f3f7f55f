// npm run bench -- CORPUS [PART…]: times the command on a copy of a repository in the XSF's layout.
import { PARTS } from './parts.js';
import { measureYardstick } from './measure.js';

const [corpus, ...asked] = process.argv.slice(2);
const names = asked.length > 0 ? asked : ['build', 'check', 'preview'];
if (!corpus || names.some((name) => !PARTS[name])) {
  console.error(`usage: npm run bench -- CORPUS [${Object.keys(PARTS).join('|')}]...`);
  process.exit(2);
}

const yardstick = measureYardstick(corpus);
console.log(`yardstick: ${yardstick.toFixed(2)} s`);

function report(label, { seconds, megabytes }) {
  const columns = [
    label.padEnd(44),
    `${seconds.toFixed(2)} s`.padStart(9),
    `${(seconds / yardstick).toFixed(2)} yardsticks`.padStart(18),
    megabytes ? `${Math.round(megabytes)} MB`.padStart(9) : '',
  ];
  console.log(columns.join(''));
}
for (const name of names) await PARTS[name](corpus, report);
