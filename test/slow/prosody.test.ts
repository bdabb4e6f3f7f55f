import { DomHandler, parseDocument, Parser } from 'htmlparser2';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { CORPUS, example, folder, repository, xep } from '../helpers/repository.js';
import { parseScript } from '../helpers/scansion.js';

/** Debian's Prosody on loopback, with accounts for some clients and nothing that reaches further. */
async function prosody(clients) {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await new Promise((closed) => probe.close(closed));
  const files = folder(
    Object.fromEntries(
      [...clients.values()].map(({ jid, password }) => [
        `localhost/accounts/${jid.split('@')[0]}.dat`,
        `return { password = "${password}" }`,
      ]),
    ),
  );
  files.write({
    'prosody.cfg.lua': `run_as_root = true; data_path = "${files.root}"; certificates = "."; log = { error = "*console" }; admin_socket = "admin.sock"
      interfaces = { "127.0.0.1" }; c2s_ports = { ${port} }; c2s_require_encryption = false; allow_unencrypted_plain_auth = true
      authentication = "internal_plain"; modules_enabled = { "saslauth", "roster", "disco", "ping", "blocklist" }; modules_disabled = { "s2s" }
      VirtualHost "localhost"`,
  });
  const server = spawn('prosody', ['-F', '--config', files.path('prosody.cfg.lua')], { stdio: 'ignore' });
  onTestFinished(() => server.kill());
  const isUp = () =>
    new Promise((done) =>
      connect(port, '127.0.0.1', function () {
        done(!!this.destroy());
      }).on('error', () => done(false)),
    );
  await expect.poll(isUp, { timeout: 30_000 }).toBe(true);
  return port;
}

async function logIn(port, { jid, password }) {
  const socket = connect(port, '127.0.0.1').setEncoding('utf8');
  onTestFinished(() => socket.destroy());
  const inbox = [];
  let parser;
  socket.on('data', (text) => parser.write(text)).on('error', () => undefined);
  const take = async (fits, patience = 30_000) => {
    for (const end = Date.now() + patience; Date.now() < end && !inbox.some(fits);) await sleep(10);
    return inbox.some(fits) ? inbox.splice(inbox.findIndex(fits), 1)[0] : undefined;
  };
  const ask = (text, fits) => socket.write(text) && take(fits);
  const open = () => {
    parser = new Parser(
      new DomHandler(undefined, { xmlMode: true }, (node) => node.parent?.name === 'stream:stream' && inbox.push(node)),
      { xmlMode: true },
    );
    return ask(
      "<stream:stream to='localhost' version='1.0' xmlns='jabber:client' xmlns:stream='http://etherx.jabber.org/streams'>",
      ({ name }) => name === 'stream:features',
    );
  };
  await open();
  await ask(
    `<auth xmlns='urn:ietf:params:xml:ns:xmpp-sasl' mechanism='PLAIN'>${btoa(`\0${jid.split('@')[0]}\0${password}`)}</auth>`,
    ({ name }) => name === 'success',
  );
  await open();
  const bound = await ask(
    "<iq type='set' id='bind'><bind xmlns='urn:ietf:params:xml:ns:xmpp-bind'/></iq>",
    ({ name }) => name === 'iq',
  );
  // The server answers in order, so once a ping is back, all that came before it is here.
  const settle = () =>
    ask("<iq type='get' id='settle'><ping xmlns='urn:xmpp:ping'/></iq>", ({ attribs }) => attribs.id === 'settle');
  return {
    jid,
    full: bound.children[0].children[0].children[0].data,
    send: (text) => socket.write(text),
    take,
    settle,
  };
}

/** Whether a stanza has all that is expected of it. It may have more. */
const fits = (wanted) => (got) =>
  wanted.type === 'text'
    ? got.data?.trim() === wanted.data.trim()
    : got.name === wanted.name &&
      Object.entries(wanted.attribs).every(([name, value]) =>
        value === '{scansion:any}' ? name in got.attribs : got.attribs[name] === value,
      ) &&
      wanted.children.every((each) => each.data?.trim() === '' || got.children.some(fits(each)));

/** Runs a script to its end. Returns how many `receives` there were, and the examples of those that failed. */
async function run(script) {
  const { clients, steps } = parseScript(script);
  const port = await prosody(clients);
  const sessions = new Map();
  for (const [name, client] of clients) sessions.set(name, await logIn(port, client));
  const failed = [];
  for (const { example: number, name, verb, block } of steps) {
    const xml = block.replace(/\$\{(\w+)'s (full )?JID\}/g, (_, who, full) => sessions.get(who)[full ? 'full' : 'jid']);
    const session = sessions.get(name);
    if (verb === 'sends') session.send(xml);
    await session.settle();
    if (verb === 'receives' && !(await session.take(fits(parseDocument(xml, { xmlMode: true }).children[0]), 0)))
      failed.push(number);
  }
  return { receives: steps.filter(({ verb }) => verb === 'receives').length, failed };
}

test('a script passes where the server does as its examples say, and fails where it does not', async () => {
  const ping = (id, answer) =>
    example(`<iq from='a@b.example/c' to='b.example' type='get' id='${id}'><ping xmlns='urn:xmpp:ping'/></iq>`) +
    example(`<iq from='b.example' to='a@b.example/c' type='${answer}' id='${id}'/>`);
  const files = repository({ 'xep-0001.xml': xep({ body: ping('one', 'result') + ping('two', 'error') }) });
  expect(await run((await files.run('examples 1 --format scansion')).stdout)).toEqual({ receives: 2, failed: [4] });
});

// docs/implementers.md says why these fail.
test.runIf(existsSync(CORPUS)).each([
  ['199', { receives: 4, failed: [] }],
  ['191', { receives: 11, failed: [4, 8, 12, 15] }],
  ['30', { receives: 10, failed: [2, 7, 10, 12, 17, 19, 21, 23] }],
])("XEP-%s's script against Prosody", async (number, outcome) => {
  expect(await run((await folder().run(['-C', CORPUS, 'examples', number, '--format', 'scansion'])).stdout)).toEqual(
    outcome,
  );
});
