import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execFileSync } from 'node:child_process';
import { copy, time } from './measure.js';

const NAME = 'xep-0363.xml';
const word = (index) =>
  [...index.toString(26).padStart(4, '0')].map((digit) => String.fromCharCode(97 + parseInt(digit, 26))).join('');
const example = (text) => `<example caption='One'><![CDATA[${text}]]></example>`;
const inBody = (text, parts) =>
  text.replace(/<section1[^>]*>/, (tag) => `${tag}${parts}</section1><section1 topic='More' anchor='more'>`);

/** For each kind of thing: one of it, which `mark` changes, and where many of them go. Most have a fault for `check` to find. */
const KINDS = {
  examples: [
    (index, mark) =>
      example(`<iq from='a@b.example/c' to='b.example' type='get' id='q${index}'><ping xmlns='urn:xmpp:ping' ${word(index)}='${mark}'/></iq>
<iq to='a@b.example/c' from='b.example' type='result' id='r${index}'/>`),
  ],
  namespaces: [(index, mark) => example(`<message><x xmlns='urn:xmpp:${word(index)}:0'>${mark}</x></message>`)],
  sections: [
    (index, mark) => `<section2 topic='On ${word(index)}' anchor='s${index}'><p>It is ${mark} ${index}.</p></section2>`,
  ],
  links: [
    (index, mark) =>
      `<section2 topic='T' anchor='s${index}'><p><link url='#t${index}'>${mark}</link> <link url='u${index}'>b</link></p></section2>`,
  ],
  requirements: [(index, mark) => `<p>A client MUST send the ${mark} number ${index} at once.</p>`],
  revisions: [
    (index, mark) =>
      `<revision><version>0.0.${9999 - index}</version><date>2015-01-01</date><initials>a</initials><remark>It is ${mark}.</remark></revision>`,
    (text, parts) => text.replace('</header>', `${parts}</header>`),
  ],
  'table rows': [
    (index, mark) => `<tr><td>${word(index)}</td><td>It MAY be ${mark}.</td></tr>`,
    (text, parts) => inBody(text, `<table caption='All'>${parts}</table>`),
  ],
};

/** `check`, `diff` and `triage` of a XEP with 1,000 and with 10,000 things of one kind, of which every second is changed. */
export async function growth(corpus, report) {
  const root = copy(corpus, (path) => !path.startsWith('inbox/'));
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=a', '-c', 'user.email=a@example.org', ...args], {
      cwd: root,
      encoding: 'utf8',
    });
  git('init', '--quiet');
  git('add', '.');
  const original = git('show', `:${NAME}`);
  await time(root, ['check', NAME], { runs: 1, exitCodes: [0, 1] });
  for (const [kind, [one, place = inBody]] of Object.entries(KINDS)) {
    const smaller = {};
    for (const amount of [1000, 10_000]) {
      for (const mark of ['old', 'new']) {
        const parts = Array.from({ length: amount }, (_, index) => one(index, index % 2 ? mark : 'same'));
        writeFileSync(join(root, NAME), place(original, parts.join('\n')));
        git('commit', '--quiet', '--all', '--message', mark);
      }
      for (const args of [
        ['check', NAME],
        ['diff', NAME, 'HEAD~1'],
        ['triage', '--base', 'HEAD~1'],
      ]) {
        const figures = await time(root, args, { runs: 1, exitCodes: [0, 1] });
        if (amount === 1000) smaller[args[0]] = figures.seconds;
        else report(`${args[0]}, 10,000 ${kind}`, { ...figures, against: ['1,000', smaller[args[0]]] });
      }
    }
  }
}
