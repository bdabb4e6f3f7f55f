import { expect, test } from 'vitest';
import { triage } from '../../tools/index.js';
import { ENTITIES, repository, xep } from '../helpers/repository.js';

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

const withEntity = (text: string) => ({ 'xep.ent': `${ENTITIES}<!ENTITY rule "${text}">\n` });

async function changeOf(after: object) {
  const files = repository({
    ...withEntity('It MAY recieve it.'),
    'xep-0001.xml': xep({ status: 'Draft', body: '<p>&rule;</p>' }),
    'xep-0002.xml': xep({ number: '0002' }),
    'inbox/old.xml': xep({ number: 'xxxx' }),
  });
  files.commit();
  return triage(await files.write(after).open(), { base: 'HEAD' });
}

const DTD = repository().read('xep.dtd');

test.each([
  ['a typo in an entity', withEntity('It MAY receive it.'), EDITORIAL],
  ['a requirement in an entity', withEntity('It MUST receive it.'), ['Needs Council']],
  [
    'a new entity',
    { 'xep.ent': `${withEntity('It MAY recieve it.')['xep.ent']}<!ENTITY xep0003 "New">` },
    ['Ready to Merge'],
  ],
  [
    'the licence',
    { 'xep.ent': withEntity('It MAY recieve it.')['xep.ent'].replace('<permissions>', '<permissions>None. ') },
    ['Needs Author', 'Needs Council', 'Needs Editor Action'],
  ],
  ['an entity that is removed', { 'xep.ent': ENTITIES }, []],
  ['a DTD that allows more', { 'xep.dtd': `${DTD}<!ELEMENT kettle EMPTY>` }, ['Ready to Merge']],
  ['a DTD that allows less', { 'xep.dtd': DTD.replace('<!ELEMENT sig', '<!ELEMENT gis') }, []],
  ['a default in the DTD', { 'xep.dtd': `${DTD}<!ATTLIST p hidden CDATA "yes">` }, ['Needs Editor Action']],
  ['a proposal', { 'inbox/old.xml': xep({ number: 'xxxx', body: '<p>More.</p>' }) }, ['Ready to Merge']],
])('%s is judged by what it does', async (_, after, labels) => {
  const result = await changeOf(after);
  expect([result.labels, result.errors.length > 0]).toEqual([labels, labels.length === 0]);
});

test.each([
  ['inbox/kettles.markdown', 'make XML of it with `xep submit inbox/kettles.markdown`'],
  ['inbox/kettles.XML', 'such as inbox/kettles.xml'],
  ['inbox/new/kettles.xml', 'such as inbox/kettles.xml'],
  ['inbox/kettle.png', 'embed it'],
])('%s would never be published', async (path, advice) => {
  expect(await changeOf({ [path]: 'Text' })).toMatchObject({
    labels: ['Needs Editor Action'],
    reasons: [{ file: path, reason: expect.stringContaining(advice) }],
  });
});
