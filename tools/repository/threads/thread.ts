import { pathToFileURL } from 'node:url';
import { workerData } from 'node:worker_threads';
import pLimit from 'p-limit';
import { reopen } from '../disk/open.js';
import { compiledFile } from '../disk/templates.js';
import type { Settings } from '../host.js';
import { Bench, type Order, type Work } from './pool.js';

// Tinypool puts its own data first.
const [, { root, config }] = workerData as [unknown, Settings];
const bench = new Bench(reopen(root, config));
const inTurn = pLimit(1);

async function carryOut({ at: [module, name], setup, inputs }: Order): Promise<unknown[]> {
  const works = (await import(pathToFileURL(compiledFile(module)).href)) as Record<
    string,
    Work<unknown, unknown, unknown>
  >;
  const outputs: unknown[] = [];
  for (const input of inputs)
    outputs.push(await bench.run(works[name] as Work<unknown, unknown, unknown>, setup, input));
  return outputs;
}

export default (order: Order): Promise<unknown[]> => inTurn(carryOut, order);
