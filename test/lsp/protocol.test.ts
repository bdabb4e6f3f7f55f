import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { CancellationTokenSource } from 'vscode-languageserver/node.js';
import { connect } from '../helpers/lsp.js';
import { ENTITIES, folder, repository, xep } from '../helpers/repository.js';

const TYPO = xep({ number: 'xxxx', body: '<p>🫖 They recieve tea.</p>' });
const codes = (diagnostics) => diagnostics.map(({ code }) => code);

test.each([
  ['LF', TYPO],
  ['CRLF', TYPO.replaceAll('\n', '\r\n')],
  ['CR', TYPO.replaceAll('\n', '\r')],
  ['a byte-order mark', `\uFEFF${TYPO}`],
])('with %s, a finding is at its word, counted in UTF-16', async (_, text) => {
  const { diagnostics } = await (await connect(repository()))('inbox/a.xml', text);
  const { start, end } = diagnostics.find(({ code }) => code === 'typo').range;
  expect(text.split(/\r\n?|\n/)[start.line].slice(start.character, end.character)).toBe('recieve');
});

test('a client that lacks a capability gets commands and a flat outline', async () => {
  const open = await connect(repository(), { workspace: { applyEdit: true } });
  const { ask, diagnostics } = await open('inbox/a.xml', TYPO);
  const { range } = diagnostics.find(({ code }) => code === 'typo');
  expect((await ask('documentSymbol'))[0]).toMatchObject({
    name: 'Introduction',
    location: { uri: expect.any(String) },
  });
  expect(await ask('codeAction', '', { range, context: { diagnostics, only: ['refactor'] } })).toEqual([]);
  const [command] = await ask('codeAction', '', { range, context: { diagnostics } });
  const applied = new Promise((done) =>
    open.client.onRequest('workspace/applyEdit', ({ edit }) => (done(edit), { applied: true })),
  );
  await open.client.sendRequest('workspace/executeCommand', command);
  expect(Object.values((await applied).changes)).toEqual([[{ range, newText: 'receive' }]]);
});

test('a request is refused when it is cancelled, and after shutdown', async () => {
  const open = await connect(repository());
  const { ask, uri } = await open('inbox/a.xml', TYPO);
  const source = new CancellationTokenSource();
  const request = open.client.sendRequest('textDocument/documentSymbol', { textDocument: { uri } }, source.token);
  source.cancel();
  await expect(request).rejects.toMatchObject({ code: -32800 });
  await open.client.sendRequest('shutdown');
  await expect(ask('hover')).rejects.toMatchObject({ code: -32600 });
});

test('a change to xep.ent or to the settings on disk is seen with no keystroke', async () => {
  const files = repository({ 'xep.config.json': '{' });
  const open = await connect(files);
  expect((await open('inbox/a.xml', TYPO.replace('tea', '&tea;'))).diagnostics[0].message).toContain('xep.config.json');
  files.write({ 'xep.config.json': { words: ['recieve'] } });
  expect(codes(await open.nextFindings())).toEqual(['undefined-entity']);
  files.write({ 'xep.ent': `${ENTITIES}<!ENTITY tea "tea">` });
  expect(codes(await open.nextFindings())).toEqual([]);
});

test('each file has its own repository, and an untitled one has that of the open folders', async () => {
  const [plain, lenient] = [repository(), repository({ 'xep.config.json': { words: ['recieve'] } })];
  const uriOf = (files, name = '') => pathToFileURL(files.path(name)).href;
  const open = await connect(plain, { workspace: { workspaceFolders: true } });
  expect(codes((await open('untitled:1', TYPO)).diagnostics)).toContain('typo');
  const event = { added: [{ uri: uriOf(lenient), name: 'b' }], removed: [{ uri: uriOf(plain), name: 'a' }] };
  const next = open.nextFindings();
  await open.client.sendNotification('workspace/didChangeWorkspaceFolders', { event });
  expect(codes(await next)).not.toContain('typo');
  expect(codes((await open(uriOf(plain, 'inbox/a.xml'), TYPO)).diagnostics)).toContain('typo');
});

test.each([
  ['inbox/todo.md', 'Buy tea.'],
  ['paper.md', '---\ntitle: A paper\nabstract: Its abstract.\n---\n'],
  ['file://elsewhere/pom.xml', '<project>'],
])('outside a repository, %s is left alone', async (name, text) => {
  expect((await (await connect(folder()))(name, text)).diagnostics).toEqual([]);
});
