import { count } from '../../common/words.js';
import type { Analysis, ShownFinding } from '../worker/engine.js';
import { byId, make } from './dom.js';
import type { Editor } from './editor.js';

const NAMES = { error: 'error', warning: 'warning', info: 'note' };

function summaryOf({ findings, isChecked }: Analysis): string {
  const amounts = Object.entries(NAMES).flatMap(([severity, name]) => {
    const amount = findings.filter((each) => each.severity === severity).length;
    return amount > 0 ? count(amount, name) : [];
  });
  if (!isChecked) amounts.push('the full check is still loading');
  return amounts.join(', ') || 'no problems';
}

/** Lists the findings of the editor's present text, the gravest first. */
export function listFindings(analysis: Analysis, editor: Editor, goTo: (offset: number) => void): void {
  const { text } = editor;
  const order = Object.keys(NAMES);
  const item = ({ start, severity, rule, said, remedy }: ShownFinding): HTMLElement => {
    const [message = '', hint = ''] = said.split('\n');
    const place = make('button', { className: 'place', onclick: () => goTo(start) }, `Line ${editor.lineOf(start)}`);
    const words = make(
      'p',
      {},
      make('b', {}, `${NAMES[severity]}: `),
      message,
      make('small', {}, `${hint} `, make('code', {}, rule)),
    );
    const mend =
      remedy &&
      make(
        'button',
        { className: 'mend', onclick: () => editor.apply(remedy, text) },
        remedy.title.replace(/^Mend: .*/s, 'Mend it'),
      );
    return make('li', { className: severity }, place, words, mend ?? '');
  };
  const sorted = analysis.findings.toSorted(
    (a, b) => order.indexOf(a.severity) - order.indexOf(b.severity) || a.start - b.start,
  );
  byId('findings').replaceChildren(...sorted.map(item));
  byId('tally').textContent = summaryOf(analysis);
  byId('tab-findings').textContent = `Findings${sorted.length > 0 ? ` (${sorted.length})` : ''}`;
}
