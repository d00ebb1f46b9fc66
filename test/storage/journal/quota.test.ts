/* A synchronous storage that has no room for two copies of the state. */
import { expect, test } from 'vitest';
import { Vector } from '../../../src';
import { range } from '../../support/helpers';
import { Disk, diskWith, rejection } from './disk';

const rows = Vector.from(range(400).map((n) => `${n}`.padEnd(100)));

async function diskAt(share, states = [{ rows }]) {
  const disk = await diskWith(states);
  disk.quota = Math.ceil(disk.size / share);
  return disk;
}

test.each([0.53, 0.9, 0.999])('at %d of the quota, saves go on for good', async (share) => {
  const disk = await diskAt(share);
  const journal = await disk.open();
  for (const n of range(share < 0.99 ? 600 : 30))
    await journal.save({ rows: journal.state.rows.set(n % 400, `${-n}`.padEnd(100)) });
  expect(await disk.load()).toEqual(journal.state);
  expect(disk.head.generation).toBeGreaterThan(2);
});

test('a migration is stored at once', async () => {
  const disk = await diskAt(0.55);
  await disk.open({ version: 1, migrate: ({ rows }) => rows });
  expect(await disk.load({ version: 1 })).toEqual(rows);
});

test('a storage without a byte to spare takes a smaller state', async () => {
  const disk = await diskAt(1);
  await (await disk.open()).save(null);
  expect(await disk.load()).toBe(null);
});

test.each([
  ['a state that is too large', 0.6, { rows, more: 'x'.repeat(40_000) }],
  ['a storage that is over its quota', 1.5, { rows: rows.pop() }],
])('%s is refused before any record is removed', async (_, share, state) => {
  const disk = await diskAt(share);
  const journal = await disk.open();
  const { removeItem } = disk.client;
  const kept = disk.recordKeys;
  disk.client.removeItem = (key) => (expect(kept).not.toContain(key), removeItem(key));
  expect((await rejection(journal.save(state))).message).toBe('The quota is full');
  expect(await disk.load()).toEqual({ rows });
  disk.quota = Infinity;
  await journal.save(state);
  expect(await disk.load()).toEqual(state);
});

test('one that only lets values shrink, as a browser does over its quota, loses nothing either', async () => {
  const disk = await diskWith([{ rows }]);
  const journal = await disk.open();
  const { setItem } = disk.client;
  disk.client.setItem = (key, text) => {
    if (text.length > (disk.data.get(key) ?? '').length)
      throw new DOMException('', 'QuotaExceededError');
    setItem(key, text);
  };
  for (const state of [null, 1])
    expect((await rejection(journal.save(state))).name).toBe('QuotaExceededError');
  expect(await disk.load()).toEqual({ rows });
  disk.client.setItem = setItem;
  await journal.save(null);
  expect(await disk.load()).toBe(null);
});

test('a state that takes more bytes than its length suggests is swapped in and out again', async () => {
  const disk = await diskAt(0.8);
  const journal = await disk.open();
  expect((await rejection(journal.save('語'.repeat(30_000)))).message).toBe('The quota is full');
  expect([await disk.load(), disk.recordKeys.length]).toEqual([{ rows }, disk.head.count]);
});

test('if the old records cannot be put back, the next save writes the whole state', async () => {
  const disk = await diskAt(0.8);
  const journal = await disk.open();
  const { quota } = disk;
  disk.intercept = (work) => {
    if (!disk.data.has('journal:a0')) disk.quota = 0;
    return work();
  };
  expect((await rejection(journal.save(rows))).message).toBe('The quota is full');
  Object.assign(disk, { quota, intercept: new Disk().intercept });
  await journal.save({ rows: rows.pop() });
  expect(await disk.load()).toEqual({ rows: rows.pop() });
});
