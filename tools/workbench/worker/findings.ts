// A finding as the workbench shows it.
import type { Offer } from '../../check/rules/rule.js';
import type { Severity } from '../../common/problem.js';
import { remediesOf, type Placed } from '../../lsp/findings.js';
import { forBrowser } from '../hints.js';

export interface ShownFinding {
  start: number;
  end: number;
  severity: Severity;
  rule: string;
  said: string;
  remedies: Offer[];
}

export function shownFinding(text: string, finding: Placed): ShownFinding {
  const { start, end, said, problem } = finding;
  const [message, hint] = said.split('\n');
  const advice =
    problem.rule === 'image-embedded' ? 'Choose its file with Picture, or drop it on the page.' : forBrowser(hint);
  return {
    start,
    end,
    severity: problem.severity,
    rule: problem.rule,
    said: `${message}\n${advice}`.trim(),
    remedies: remediesOf(text, finding),
  };
}
