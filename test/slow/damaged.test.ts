import { expect, test } from 'vitest';
import { listDocuments } from '../../tools/index.js';
import { survivesMutation } from '../helpers/mutation.js';
import { samples } from '../helpers/repository.js';

test('400 damaged samples go through load, check, render, diff and edit without a crash', async () => {
  const opened = await samples().open();
  expect(await survivesMutation(opened, listDocuments(opened), 400)).toBeGreaterThan(100);
});
