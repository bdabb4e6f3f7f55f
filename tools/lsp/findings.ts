import {
  CodeActionKind,
  DiagnosticSeverity,
  type CodeAction,
  type Diagnostic,
  type Range,
} from 'vscode-languageserver-types';
import { Checker, type Fixable } from '../check/checker.js';
import { toUtf8 } from '../common/bytes.js';
import { UTF8 } from '../common/encoding.js';
import type { Edit } from '../document/edits/edit.js';
import { Source } from '../document/xml/source.js';
import type { OpenXep } from './workspace.js';

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

interface Placed {
  problem: Fixable;
  start: number;
  diagnostic: Diagnostic;
}

function findings({ text, ref, range }: OpenXep, checker: Checker, provesFixes = false): Placed[] {
  const source = new Source(ref.path, text, UTF8);
  // The mark says that this is UTF-8, whatever the file declares for the disk.
  return checker.document(ref, toUtf8(`\uFEFF${text}`), { provesFixes }).problems.map((problem) => {
    const { file, line, column, severity, rule, message, hint } = problem;
    const start = file === ref.path ? source.offset(line, column) : 0;
    const length =
      /^(?:<\/?[\w:-]+|&[\w.-]+;|[\p{L}\p{N}][\p{L}\p{N}:#@/._-]*(?<![.:])|.)/u.exec(
        text.slice(start, start + 200),
      )?.[0].length ?? 0;
    const said = `${file === ref.path ? '' : `${file}:${line}: `}${message}${hint ? `\n${hint}` : ''}`;
    return {
      problem,
      start,
      diagnostic: {
        range: range(start, start + length),
        severity: SEVERITIES[severity],
        code: rule,
        source: 'xep',
        message: said,
      },
    };
  });
}

export const diagnosticsOf = (open: OpenXep): Diagnostic[] =>
  findings(open, open.checker).map(({ diagnostic }) => diagnostic);

/** `--fix` never guesses at a word. An author who is asked may take the guess. */
function suggestion(text: string, { problem: { message, hint = '' }, start }: Placed): Edit | undefined {
  const [, wrong] = /^"?([^\s"]+)/.exec(message) ?? [];
  const [, right] = /^Did you mean "?([^\s"<>]+?)"?\?/.exec(hint) ?? [];
  return wrong && right && text.startsWith(wrong, start)
    ? { start, end: start + wrong.length, text: right }
    : undefined;
}

/** The fixes of the findings on some lines. Only this reads a picture beside the document. */
export function actionsOf(open: OpenXep, lines: Range): CodeAction[] {
  const { uri, text, range, repository, today } = open;
  const isThere = ({
    diagnostic: {
      range: { start },
    },
  }: Placed): boolean => start.line >= lines.start.line && start.line <= lines.end.line;
  const found = findings(open, open.checker, true).filter(isThere);
  const pictures = found.some(({ problem }) => problem.rule === 'image-embedded')
    ? findings(open, new Checker(repository, { today, rules: ['image-embedded'], pictures: true })).filter(isThere)
    : [];
  return [...found, ...pictures].flatMap((finding): CodeAction | [] => {
    const edit = finding.problem.fix ?? suggestion(text, finding);
    if (!edit) return [];
    return {
      title: /^.{1,60}$/.test(edit.text) ? `Write "${edit.text}"` : `Mend: ${finding.problem.message}`,
      kind: CodeActionKind.QuickFix,
      diagnostics: [finding.diagnostic],
      isPreferred: !!finding.problem.fix,
      edit: { changes: { [uri]: [{ range: range(edit.start, edit.end), newText: edit.text }] } },
    };
  });
}
