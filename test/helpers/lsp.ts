import { PassThrough } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { onTestFinished } from 'vitest';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node.js';
import { serveStreams } from '../../tools/lsp/node/environment.js';

/** A client of the language server, which has a folder open. */
export async function connect(files, capabilities = {}) {
  const toServer = new PassThrough();
  const toClient = new PassThrough();
  serveStreams(toServer, toClient, () => '2026-12-20');
  const client = createMessageConnection(new StreamMessageReader(toClient), new StreamMessageWriter(toServer));
  client.listen();
  await client.sendRequest('initialize', { capabilities, rootUri: pathToFileURL(files.root).href });
  await client.sendNotification('initialized', {});
  client.onRequest('client/registerCapability', () => null);
  onTestFinished(() => client.sendRequest('shutdown'));
  const nextFindings = () =>
    new Promise((done) =>
      client.onNotification('textDocument/publishDiagnostics', ({ diagnostics }) => done(diagnostics)),
    );

  /** Opens a file of the folder, or an address, and waits for its findings. */
  async function open(name, text = files.read(name), languageId = name.endsWith('.md') ? 'markdown' : 'xml') {
    const uri = name.includes(':') ? name : pathToFileURL(files.path(name)).href;
    const published = nextFindings();
    await client.sendNotification('textDocument/didOpen', { textDocument: { uri, version: 1, languageId, text } });
    const document = TextDocument.create(uri, languageId, 1, text);
    return {
      uri,
      diagnostics: await published,
      /** Asks about the place where some text ends. */
      ask: (method, before = '', more = {}) =>
        client.sendRequest(`textDocument/${method}`, {
          textDocument: { uri },
          position: document.positionAt(text.indexOf(before) + before.length),
          ...more,
        }),
    };
  }
  return Object.assign(open, { client, nextFindings });
}
