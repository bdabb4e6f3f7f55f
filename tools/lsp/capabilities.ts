// What the server offers, and its answers in the form that a client can take.
import {
  CodeActionKind,
  TextDocumentSyncKind,
  type ClientCapabilities,
  type CodeAction,
  type Command,
  type DocumentSymbol,
  type ServerCapabilities,
  type SymbolInformation,
} from 'vscode-languageserver';

/** Applies the edit that is its argument. It carries a fix to a client that takes only commands. */
export const APPLY_EDIT = 'xep.applyEdit';

const takesActions = (client: ClientCapabilities): boolean =>
  !!client.textDocument?.codeAction?.codeActionLiteralSupport;

export function capabilitiesFor(client: ClientCapabilities): ServerCapabilities {
  const takesCommands = !takesActions(client) && !!client.workspace?.applyEdit;
  return {
    // Every client must take this one.
    positionEncoding: 'utf-16',
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    completionProvider: { triggerCharacters: ['&', '<', '/', '#'] },
    codeActionProvider: takesActions(client) ? { codeActionKinds: [CodeActionKind.QuickFix] } : true,
    executeCommandProvider: takesCommands ? { commands: [APPLY_EDIT] } : undefined,
    hoverProvider: true,
    definitionProvider: true,
    documentSymbolProvider: true,
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}

/** A client that says nothing of either gets the actions as they are, since it could not apply a command's edit. */
export const actionsFor = (client: ClientCapabilities, actions: CodeAction[]): (CodeAction | Command)[] =>
  takesActions(client) || !client.workspace?.applyEdit
    ? actions
    : actions.map(({ title, edit }) => ({ title, command: APPLY_EDIT, arguments: [edit] }));

export function symbolsFor(
  client: ClientCapabilities,
  uri: string,
  outline: DocumentSymbol[],
): DocumentSymbol[] | SymbolInformation[] {
  const flat = (symbols: DocumentSymbol[], containerName?: string): SymbolInformation[] =>
    symbols.flatMap(({ name, kind, range, children = [] }) => [
      { name, kind, location: { uri, range }, containerName },
      ...flat(children, name),
    ]);
  return client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport ? outline : flat(outline);
}
