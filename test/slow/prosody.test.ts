import { existsSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { DomUtils, parseDocument } from 'htmlparser2';
import { describe, expect, test } from 'vitest';
import { inspect, openRepository } from '../../tools/index.js';
import { openDocument } from '../../tools/attic/documents.js';
import { scansionScript } from '../../tools/xmpp/scansion/script.js';
import { logIn, prosody } from '../helpers/prosody.js';
import { CORPUS, example, repository, xep } from '../helpers/repository.js';
import { matches, parseScript } from '../helpers/scansion.js';

const MODULES = `roster disco ping blocklist private vcard carbons lastactivity uptime version time external_services
  mam pep register smacks csi_simple`.split(/\s+/);

const stanzaOf = (xml) => parseDocument(xml, { xmlMode: true }).children.find(({ type }) => type === 'tag');

/** Runs a script as Scansion would: the first mismatch ends it. Returns the example that failed, or how many `receives` passed. */
async function run(script, modules = MODULES) {
  const { clients, steps } = parseScript(script);
  const services = /It needs services at (.*)\./.exec(script)?.[1].split(/, | and /);
  const { port, stop } = await prosody([...clients.values()], modules, services);
  try {
    const sessions = new Map();
    for (const [name, client] of clients) sessions.set(name, await logIn(port, client));
    for (const { example: number, name, verb, block } of steps) {
      const xml = block.replace(
        /\$\{(\w+)'s (full )?JID\}/g,
        (_, who, full) => sessions.get(who)[full ? 'full' : 'jid'],
      );
      const session = sessions.get(name);
      if (verb === 'sends') session.send(xml);
      await session.settle();
      const got = verb === 'receives' && session.next();
      if (verb === 'receives' && !matches(stanzaOf(xml), got))
        return { failed: number, got: got && DomUtils.getOuterHTML(got, { xmlMode: true }) };
    }
    return { passed: steps.filter(({ verb }) => verb === 'receives').length };
  } finally {
    stop();
  }
}

test.each([
  ['<iq id="1"/>', '<iq id="1" to="a"><b xmlns="x"/></iq>', true],
  ['<message><b/><a/></message>', '<message><a/><c/><b/></message>', true],
  ['<message><a/><a/></message>', '<message><a/></message>', false],
  ['<iq><q xmlns="x"/></iq>', '<iq><q xmlns="x" n="1"/></iq>', false],
  ['<iq><q xmlns="x"><a/><b/></q></iq>', '<iq><q xmlns="x"><b/><a/></q></iq>', false],
  ['<iq><q xmlns="x" scansion:strict="false"><a/></q></iq>', '<iq><q xmlns="x" n="1"><b/><a/></q></iq>', true],
  ['<iq scansion:strict="true"/>', '<iq id="1"/>', false],
  ['<iq id="{scansion:any}"/>', '<iq id="7"/>', true],
  ['<iq id="{scansion:any}"/>', '<iq/>', false],
])('%s against %s matches: %s', (wanted, got, result) => expect(matches(stanzaOf(wanted), stanzaOf(got))).toBe(result));

test('a message to an account comes after the presence that it needs', async () => {
  const body = example("<message from='ann@a.example/x' to='bob@b.example' type='chat'><body>Tea?</body></message>");
  const { stdout } = await repository({ 'xep-0001.xml': xep({ body }) }).run('examples 1 --format scansion');
  expect(await run(stdout)).toEqual({ passed: 2 });
  expect(await run(stdout.replace(/Bob sends:[^]*?(?=Ann sends)/, ''))).toMatchObject({ failed: 1 });
});

describe.runIf(existsSync(CORPUS))("the XSF's XEPs", async () => {
  const corpus = existsSync(CORPUS) && (await openRepository(CORPUS));
  const scriptOf = (number) => scansionScript(openDocument(corpus, number), 'https://example.org/');

  test.each([
    ['199', 'ping'],
    ['191', 'blocklist'],
    ['49', 'private'],
    ['54', 'vcard'],
    ['441', 'mam'],
    ['12', 'uptime'],
    ['215', 'external_services'],
  ])('the script of XEP-%s passes, and fails without mod_%s', async (number, module) => {
    expect(await run(scriptOf(number))).toEqual({ passed: expect.any(Number) });
    const others = MODULES.filter((name) => name !== module);
    expect(await run(scriptOf(number), others)).toMatchObject({ failed: expect.any(Number) });
  });

  test('most scripts of the XEPs that Prosody claims pass', async () => {
    const doap = String(gunzipSync(readFileSync('/usr/share/doc/prosody/doc/doap.xml.gz')));
    const claims = doap
      .split('<xmpp:SupportedXep>')
      .slice(1)
      .filter((claim) => !/>(removed|wontfix|planned)</.test(claim));
    const outcomes = { passes: [], fails: [], 'has no step': [] };
    for (const number of new Set(claims.map((claim) => /xep-(\d{4})/.exec(claim)[1]))) {
      const script = scriptOf(number);
      const { failed, got } = script.includes(' receives:\n') ? await run(script) : { failed: null };
      outcomes[failed === null ? 'has no step' : failed ? 'fails' : 'passes'].push(
        failed ? `${number} at example ${failed}: ${got}` : number,
      );
    }
    console.log(
      Object.entries(outcomes)
        .map(([name, all]) => `${name} (${all.length}):\n${all.join(name === 'fails' ? '\n' : ' ')}`)
        .join('\n'),
    );
    expect(outcomes.passes.length).toBeGreaterThan(2 * outcomes.fails.length);
  });

  test("a client's real traffic has only real faults", async () => {
    const ada = { jid: 'ada@localhost', password: 'hunter2' };
    const { port } = await prosody([ada], MODULES, ['rooms.localhost']);
    const lines = [];
    const session = await logIn(port, ada, (way, text) => lines.push(`12:00:0${lines.length % 10} ${way}: ${text}`));
    const query = (namespace, to = '', name = 'query') =>
      `<iq type='get' id='q'${to && ` to='${to}'`}><${name} xmlns='${namespace}'/></iq>`;
    for (const stanza of [
      query('jabber:iq:roster'),
      '<presence><show>away</show></presence>',
      ...[
        'http://jabber.org/protocol/disco#info',
        'http://jabber.org/protocol/disco#items',
        'jabber:iq:version',
        'jabber:iq:last',
      ].map((namespace) => query(namespace, 'localhost')),
      query('urn:xmpp:time', 'localhost', 'time'),
      query('urn:xmpp:blocking', '', 'blocklist'),
      query('vcard-temp', '', 'vCard'),
      "<iq type='set' id='c'><enable xmlns='urn:xmpp:carbons:2'/></iq>",
      "<message to='ada@localhost' type='chat' id='m'><body>At 2020-13-45 25:00</body></message>",
      "<iq type='set' id='m'><query xmlns='urn:xmpp:mam:2' queryid='a'/></iq>",
      "<presence to='tea@rooms.localhost/ada'><x xmlns='http://jabber.org/protocol/muc'/></presence>",
      query('http://jabber.org/protocol/muc#owner', 'tea@rooms.localhost'),
      "<iq type='set' id='p'><pubsub xmlns='http://jabber.org/protocol/pubsub'><publish node='n'><item><n xmlns='urn:example:n'/></item></publish></pubsub></iq>",
      query('urn:xmpp:mam:1'),
    ]) {
      session.send(stanza);
      await session.settle();
    }
    const result = await inspect(corpus, [Buffer.from(lines.join('\n'))]);
    const faults = result.problems.filter(({ severity }) => severity !== 'info');
    expect(faults.map(({ rule, message }) => `${rule}: ${message}`)).toEqual([
      // Prosody still sends this child, which XEP-0198 has dropped.
      'payload: in urn:xmpp:sm:3, <sm> has no child <optional>',
      'namespace-version: urn:xmpp:mam:1 is not the version that XEP-0313 defines',
    ]);
    expect(result.namespaces).toContainEqual(
      expect.objectContaining({ namespace: 'urn:xmpp:carbons:2', definedBy: 'XEP-0280' }),
    );
    expect(JSON.stringify(result)).not.toContain(btoa('\0ada\0hunter2'));
  });
});
