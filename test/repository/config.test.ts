import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { configSchema } from '../../tools/repository/config-file.js';
import { PROJECT, repository } from '../helpers/repository.js';

test('the settings may name their schema', async () => {
  const files = repository({ 'xep.config.json': { $schema: './schema.json', publisher: 'Us' } });
  expect((await files.open()).config.publisher).toBe('Us');
});

test('the shipped schema describes every setting, and allows no other', () => {
  const schema = JSON.parse(readFileSync(join(PROJECT, 'dist', 'xep.config.schema.json'), 'utf8'));
  expect(schema).toEqual(JSON.parse(JSON.stringify(configSchema())));
  expect(schema).toMatchObject({
    additionalProperties: false,
    properties: { paper: { enum: ['A4', 'Letter'], default: 'A4' } },
  });
  expect(Object.keys(schema.properties).filter((key) => !schema.properties[key].description)).toEqual(['$schema']);
});
