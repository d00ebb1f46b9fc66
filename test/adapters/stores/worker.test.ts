import { once } from 'node:events';
import { expect, test } from 'vitest';
import { hash, HashMap, Vector } from '../../../src';
import { decode, encode } from '../../../src/storage/json';
import { workerOf } from '../../support/worker';

const WORKER = `
  import { parentPort } from 'node:worker_threads';
  import { decode, encode } from './src/storage/json';
  parentPort.on('message', (data) => {
    const sorted = decode(data).mapValues((list) => list.sort());
    parentPort.postMessage([encode(sorted), sorted.hashCode()]);
  });`;

test('a worker thread gets and returns collections through encode and decode', async () => {
  const worker = workerOf(WORKER);
  const map = HashMap.fromObject({ a: Vector.of(2n, 1n), b: Vector.of('y', 'x') });
  expect(() => worker.postMessage(map)).toThrow(/could not be cloned/);
  worker.postMessage(encode(map));
  const [[data, code]] = await once(worker, 'message');
  expect(decode(data)).toEqual(map.mapValues((list) => list.reverse()));
  expect(code).toBe(hash(decode(data)));
});
