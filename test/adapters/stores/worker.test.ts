import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { hash, HashMap, Vector } from '../../../src';
import { decode, encode } from '../../../src/storage/json';

const WORKER = `
  import { parentPort } from 'node:worker_threads';
  import { decode, encode } from './src/storage/json';
  parentPort.on('message', (data) => {
    const sorted = decode(data).mapValues((list) => list.sort());
    parentPort.postMessage([encode(sorted), sorted.hashCode()]);
  });`;

test('a worker thread gets and returns collections through encode and decode', async () => {
  const { outputFiles } = buildSync({
    stdin: { contents: WORKER, resolveDir: '.' },
    bundle: true,
    platform: 'node',
    write: false,
  });
  const worker = new Worker(outputFiles[0].text, { eval: true });
  try {
    const map = HashMap.fromObject({ a: Vector.of(2n, 1n), b: Vector.of('y', 'x') });
    expect(() => worker.postMessage(map)).toThrow(/could not be cloned/);
    worker.postMessage(encode(map));
    const [[data, code]] = await once(worker, 'message');
    expect(decode(data)).toEqual(map.mapValues((list) => list.reverse()));
    expect(code).toBe(hash(decode(data)));
  } finally {
    await worker.terminate();
  }
});
