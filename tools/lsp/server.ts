import {
  CodeActionKind,
  DiagnosticSeverity,
  MarkupKind,
  TextDocuments,
  TextDocumentSyncKind,
  type Connection,
  type Diagnostic,
  type Position,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { messageOf } from '../common/problem.js';
import { completionsAt } from './completion.js';
import { actionsOf, diagnosticsOf } from './findings.js';
import { outlineOf } from './outline.js';
import { targetAt } from './targets.js';
import { Workspace, type Environment, type OpenXep } from './workspace.js';

/** Keystrokes closer together than this are checked as one. */
const QUIET_MS = 30;

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  completionProvider: { triggerCharacters: ['&', '<', '/', '#'] },
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  hoverProvider: true,
  definitionProvider: true,
  documentSymbolProvider: true,
};

/** Serves an editor until it says to exit. Whatever fails is shown or logged, and never ends the server. */
export function serve(connection: Connection, environment: Environment): void {
  const documents = new TextDocuments(TextDocument);
  const workspace = new Workspace(environment);
  const timers = new Map<string, ReturnType<typeof setTimeout>>();

  const answer =
    <Params extends { textDocument: { uri: string }; position?: Position }, Result>(
      work: (open: OpenXep, offset: number, params: Params) => Result,
    ) =>
    async (params: Params): Promise<Result | undefined> => {
      const document = documents.get(params.textDocument.uri);
      try {
        const open = document && (await workspace.open(document));
        return open && work(open, params.position ? document.offsetAt(params.position) : 0, params);
      } catch (error) {
        return void connection.console.warn(messageOf(error));
      }
    };

  const publish = async (document: TextDocument): Promise<void> => {
    const { uri, version } = document;
    const top = { line: 0, character: 0 };
    const diagnostics = await workspace
      .open(document)
      .then((open) => (open ? diagnosticsOf(open) : []))
      .catch((error: unknown): Diagnostic[] => [
        {
          range: { start: top, end: top },
          severity: DiagnosticSeverity.Error,
          source: 'xep',
          message: messageOf(error),
        },
      ]);
    if (documents.get(uri)?.version === version) await connection.sendDiagnostics({ uri, version, diagnostics });
  };
  const schedule = (document: TextDocument): void => {
    clearTimeout(timers.get(document.uri));
    timers.set(
      document.uri,
      setTimeout(() => void publish(document), QUIET_MS),
    );
  };

  connection.onInitialize(({ workspaceFolders, rootUri }) => {
    workspace.folders = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    return { capabilities: CAPABILITIES, serverInfo: { name: 'xep' } };
  });
  connection.onCompletion(answer(completionsAt));
  connection.onCodeAction(answer((open, _, { range }) => actionsOf(open, range)));
  connection.onDocumentSymbol(answer(outlineOf));
  connection.onDefinition(answer((open, offset) => targetAt(open, offset)?.location()));
  connection.onHover(
    answer((open, offset) => {
      const value = targetAt(open, offset)?.about;
      return value ? { contents: { kind: MarkupKind.PlainText, value } } : undefined;
    }),
  );
  documents.onDidChangeContent(({ document }) => schedule(document));
  documents.onDidSave(() => {
    workspace.forget();
    documents.all().forEach(schedule);
  });
  documents.onDidClose(({ document: { uri } }) => {
    clearTimeout(timers.get(uri));
    timers.delete(uri);
    void connection.sendDiagnostics({ uri, diagnostics: [] });
  });
  documents.listen(connection);
  connection.listen();
}
