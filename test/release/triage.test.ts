import { expect, test } from 'vitest';
import { Loader } from '../../dist/document/document.js';
import { triage } from '../../dist/index.js';
import { listXeps } from '../../dist/repository/documents.js';
import { substanceOf } from '../../dist/release/triage/substance.js';
import { example, repository, xep } from '../helpers/repository.js';

const next = (version, body = '<p>More.</p>') => ({
  body,
  revisions: [
    [version, '2026-07-01'],
    ['0.1.0', '2026-06-01'],
  ],
});
const ANN = ['--author', 'A. T. <ann@example.org>'];

async function pullRequest(before, after, { title, author = [] } = {}) {
  const files = repository({ 'xep-0001.xml': xep(before), 'xep-0002.xml': xep({ number: '0002' }) });
  files.commit();
  files.git('switch', '--quiet', '--create', 'request');
  files.write(after).commit('Change', ...author);
  // The base moves on meanwhile, and that is not the request's doing.
  files.git('switch', '--quiet', 'main');
  files.replace('xep-0002.xml', 'Text', 'Later').commit();
  files.git('switch', '--quiet', 'request');
  return triage(await files.open(), { base: 'main', title });
}

const EDITORIAL = ['Editorial Change', 'Ready to Merge'];
const TYPO = { status: 'Draft', body: '<p>It MAY recieve 5 items.</p>' };
const MENDED = '<p>It MAY receive 5 items.</p>';

test.each([
  [{}, next('0.2.0'), [], ['Needs Author']],
  [{}, next('0.2.0'), ANN, ['Ready to Merge']],
  [{}, { body: '<p>More.</p>' }, ANN, ['Needs Version Block', 'Ready to Merge']],
  [{ status: 'Draft' }, next('0.2.0'), ANN, ['Needs Council']],
  [{ status: 'Active', type: 'Procedural', approver: '' }, next('0.1.1'), [], ['Needs Board', 'Needs Version Block']],
  [{ status: 'Deferred' }, next('0.2.0'), [], ['Needs Author', 'Needs Editor Action']],
  [{ status: 'Final' }, { ...next('0.2.0'), status: 'Experimental' }, ANN, ['Needs Council']],
  [{}, { ...next('1.0.0'), status: 'Draft' }, ANN, ['Needs Council']],
  [{}, { status: 'Proposed', lastcall: '2026-08-01' }, [], ['Needs Council']],
  [TYPO, next('0.1.1', MENDED), [], EDITORIAL],
  [TYPO, next('0.2.0', MENDED), [], ['Editorial Change', 'Needs Version Block', 'Ready to Merge']],
])('%j changed by %j (%j) gets %j', async (before, change, author, labels) => {
  expect(
    await pullRequest(before, { 'xep-0001.xml': xep({ ...before, ...change }) }, { author, title: 'XEP-0001: More' }),
  ).toMatchObject({ labels, errors: [] });
});

test.each([
  [{ 'xep-0001.xml': xep(next('0.2')) }, 'not of the form x.y.z'],
  [{ 'xep-0001.xml': xep(next('1.0.0')) }, 'only its advancement can make it version 1.0.0'],
  [{ 'xep-foo.xml': xep({ number: 'xxxx' }) }, 'belongs in inbox/foo.xml'],
])('case %# is reported', async (change, error) => {
  expect((await pullRequest({}, change)).errors).toEqual([expect.stringContaining(error)]);
});

test('nobody becomes an author by saying so in the request, and the title names each XEP', async () => {
  const result = await pullRequest(
    {},
    { 'xep-0001.xml': xep(next('0.2.0')).replace('ann@', 'editor@') },
    { title: 'Fix things' },
  );
  expect(result).toMatchObject({ labels: ['Needs Author'], errors: ['the title should name XEP-0001'] });
});

test('a new ProtoXEP has its own title, and is never mixed with changes to XEPs', async () => {
  const proposal = { 'inbox/a.xml': xep({ number: 'xxxx', title: 'Pins' }) };
  expect(await pullRequest({}, proposal, { title: 'ProtoXEP: Pins' })).toMatchObject({
    labels: ['ProtoXEP', 'Ready to Merge'],
    errors: [],
  });
  expect(await pullRequest({}, { ...proposal, 'xep-0001.xml': xep(next('0.2.0')) }, { title: 'Pins' })).toMatchObject({
    labels: ['invalid'],
    errors: [expect.stringContaining('must not be mixed'), 'the title should be "ProtoXEP: Pins"'],
  });
});

test.each([
  ['It MAY recieve 5 items.', 'It MAY receive 5 items.', true],
  ['A client send the the request', 'The client sends the request.', true],
  ['by seperating meta data', 'by separating metadata', true],
  [
    "<link url='http://a.example/'>http://a.example/</link>",
    "<link url='https://b.example/'>https://b.example/</link>",
    true,
  ],
  [example('<a><b/></a>'), example('<a>\n  <b/>\n</a>'), true],
  ['It MAY send 5 items.', 'It MUST send 5 items.', false],
  ['It should send.', 'It SHOULD send.', false],
  ['It MAY send 5 items.', 'It MAY send 6 items.', false],
  ['It is now sent.', 'It is not sent.', false],
  ['It is not sent.', 'It is sent.', false],
  ['It is able to.', 'It is unable to.', false],
  ['The client sends it.', 'The server sends it.', false],
  ['Use urn:xmpp:tea:0.', 'Use urn:xmpp:tea:1.', false],
  ['Use http://jabber.org/protocol/tea.', 'Use https://jabber.org/protocol/tea.', false],
  ['Send &lt;item/&gt;.', 'Send &lt;items/&gt;.', false],
  ["Set 'type' to 'Error'.", "Set 'type' to 'error'.", false],
  ['Set <tt>recieve</tt>.', 'Set <tt>receive</tt>.', false],
  [example('<a>recieve</a>'), example('<a>receive</a>'), false],
])('%s to %s is editorial: %s', async (old, now, isEditorial) => {
  const files = await repository({
    'xep-0001.xml': xep({ body: `<p>${old}</p>` }),
    'xep-0002.xml': xep({ body: `<p>${now}</p>` }),
  }).open();
  const [before, after] = listXeps(files).map((ref) => new Loader(files).load(ref, { validate: false }).document);
  expect(substanceOf(before, after) === undefined).toBe(isEditorial);
});
