import { expect, test } from 'vitest';
import { triage } from '../../dist/index.js';
import { repository, xep } from '../helpers/repository.js';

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

test.each([
  [{}, next('0.2.0'), [], ['Needs Author']],
  [{}, next('0.2.0'), ANN, []],
  [{}, { body: '<p>More.</p>' }, ANN, ['Needs Version Block']],
  [{ status: 'Draft' }, next('0.2.0'), ANN, ['Needs Council']],
  [{ status: 'Active', type: 'Procedural', approver: '' }, next('0.1.1'), [], ['Needs Board']],
  [{ status: 'Deferred' }, next('0.2.0'), [], ['Needs Author', 'Needs Editor Action']],
  [{ status: 'Deferred' }, next('0.1.1'), ANN, []],
  [{ status: 'Final' }, { ...next('0.2.0'), status: 'Experimental' }, ANN, ['Needs Council']],
])('%j changed by %j (%j) gets %j', async (before, change, author, labels) => {
  expect(
    await pullRequest(before, { 'xep-0001.xml': xep({ ...before, ...change }) }, { author, title: 'XEP-0001: More' }),
  ).toMatchObject({ labels, errors: [], warnings: [] });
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
    labels: ['ProtoXEP'],
    errors: [],
  });
  expect(
    (await pullRequest({}, { ...proposal, 'xep-0001.xml': xep(next('0.2.0')) }, { title: 'Pins' })).errors,
  ).toEqual([expect.stringContaining('must not be mixed'), 'the title should be "ProtoXEP: Pins"']);
});

test.each([
  ['It MUST recieve 5 items.', 1],
  ['It MAY recieve 6 items.', 1],
  ['It MAY receive 5 items.', 0],
])('a patch that makes it "%s" gets %i warnings', async (text, amount) => {
  expect(
    (
      await pullRequest(
        { body: '<p>It MAY recieve 5 items.</p>' },
        { 'xep-0001.xml': xep(next('0.1.1', `<p>${text}</p>`)) },
      )
    ).warnings,
  ).toHaveLength(amount);
});
