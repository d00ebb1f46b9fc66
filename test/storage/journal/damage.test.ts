import { describe, expect, test } from 'vitest';
import { Vector } from '../../../src';
import { JournalDamagedError } from '../../../src/storage/journal';
import { boom, ensure, range } from '../../support/helpers';
import { Disk, diskOfBodies, diskWith, ENGINES, exactly, rejection, sealed } from './disk';

/** The error of an open, which has to find damage and leave the storage alone. */
async function damageOf(disk, options?) {
  const [data, written] = [new Map(disk.data), disk.written];
  const error = await rejection(disk.open(options));
  expect(error).toBeInstanceOf(JournalDamagedError);
  expect([disk.data, disk.written]).toEqual([data, written]);
  return error;
}

const flip = (text, i) => text.slice(0, i) + (text[i] === '1' ? '2' : '1') + text.slice(i + 1);

const HARMS = {
  removed: () => undefined,
  emptied: () => '',
  'cut short': (text) => text.slice(0, -1),
  halved: (text) => text.slice(0, text.length >> 1),
  lengthened: (text) => `${text} `,
  'altered in its checksum': (text) => flip(text, 3),
  'altered in its text': (text) => flip(text, text.length - 2),
  'not text': () => ({}),
};

function harmed(disk, key, text) {
  const copy = disk.copy();
  if (text === undefined) copy.data.delete(key);
  else copy.data.set(key, text);
  return copy;
}

describe.each(ENGINES.slice(1))('on a %s storage', async (engine) => {
  const text = 'x'.repeat(265_000);
  const stateOf = (n) => ({ list: Vector.from(range(n)), ...(n >= 2 && { text }) });
  const disk = new Disk(engine);
  const journal = await disk.open();
  /** After each save: the state, and the disk. */
  const saves = [];
  for (const n of range(5)) {
    await journal.save(stateOf(n));
    saves.push({ state: journal.state, disk: disk.copy() });
  }
  const keys = disk.recordKeys;
  const stateBefore = (index) => saves.findLast((save) => save.disk.head.count <= index)?.state;
  const expectState = async (damaged, state) =>
    ensure(exactly((await damageOf(damaged)).state) === exactly(state), 'It has another state');

  test.each(Object.entries(HARMS))('each record and the head, %s', async (_, harm) => {
    expect(keys.length).toBe(7);
    for (const [i, key] of keys.entries())
      await expectState(harmed(disk, key, harm(disk.data.get(key))), stateBefore(i));
    const { headKey } = disk;
    await expectState(harmed(disk, headKey, harm(disk.data.get(headKey))), journal.state);
  });

  test('each two records, swapped', async () => {
    for (const [i, a] of keys.entries())
      for (const b of keys.slice(i + 1)) {
        const swapped = harmed(harmed(disk, a, disk.data.get(b)), b, disk.data.get(a));
        await expectState(swapped, stateBefore(i));
      }
  });

  test('each record, replaced by that of an older generation', async () => {
    const lists = (from) => range(4, from).map((n) => [n]);
    const old = await diskWith(lists(0), { engine });
    const now = await diskWith([...lists(0), 'second', ...lists(10)], { engine });
    expect(now.recordKeys).toEqual(old.recordKeys);
    for (const [i, key] of now.recordKeys.entries())
      await expectState(harmed(now, key, old.data.get(key)), lists(10)[i - 2]);
    await expectState(harmed(now, now.headKey, old.data.get(old.headKey)), [13]);
  });

  test('the last record, replaced by that of a save that was never committed', async () => {
    const [mine, other] = await Promise.all([1, 2].map((n) => diskWith([[0], [n]], { engine })));
    const key = mine.recordKeys.at(-1);
    const error = await damageOf(harmed(mine, key, other.data.get(key)));
    expect(error.message).toMatch('record a2 is not the last one written');
    expect(error.state).toEqual([0]);
  });

  test('the head, replaced by each older one', async () => {
    const withHeadOf = (save) => harmed(disk, disk.headKey, save.disk.data.get(disk.headKey));
    for (const save of saves.slice(0, -2)) await expectState(withHeadOf(save), journal.state);
    // One save behind is just what a crash leaves.
    expect(exactly(await withHeadOf(saves.at(-2)).load())).toBe(exactly(saves.at(-2).state));
  });

  test('the head, replaced by the one from before the first save', async () => {
    for (const states of [
      [[1], [2]],
      ['first', [2]],
      ['first', 2, [2]],
    ]) {
      const saved = await diskWith(states, { engine });
      await expectState(harmed(saved, saved.headKey, sealed('1 0 0 - 0 0 writer')), [2]);
    }
  });

  test('the head and the first records, removed', async () => {
    const rest = disk.copy();
    for (const key of [disk.headKey, ...keys.slice(0, -1)]) rest.data.delete(key);
    await expectState(rest, undefined);
  });
});

test('the state of the error is migrated, if it can be, and is not printed with it', async () => {
  const disk = await diskWith([[1], [2]]);
  disk.data.delete('journal:a2');
  const error = await damageOf(disk, { version: 1, migrate: ([n]) => ({ n }) });
  expect(error.message).toBe('The journal is damaged: record a2 is missing or altered');
  expect(error.state).toEqual({ n: 1 });
  expect(Object.keys(error)).not.toContain('state');
  expect((await damageOf(disk, { version: 1, migrate: boom })).state).toBeUndefined();
});

test.each([
  ['.+[{"type":"set","path":[0],"value":9},{"type":"delete","path":["a"]}]'],
  ['.+[{"type":"set","path":[0],"value":9}'],
  ['.+[1]'],
  ['.+{}'],
  ['.'],
  ['.)'],
  ['.([]'],
  ['.([1]\n)'],
  ['.({}\n+["a"]\n)'],
  ['.H{"position":0}\n)'],
  ['#1 0'],
  [',+[{"type":"set","path":[0],"value":9}]\n', '.?'],
])('a record with a valid checksum that makes no sense: %j', async (...bodies) => {
  const set = (path, value) => `.+${JSON.stringify([{ type: 'set', path, value }])}`;
  const disk = diskOfBodies(['#1 0', set([], [0]), set([0], 1), ...bodies, set([0], 2)]);
  const error = await damageOf(disk);
  expect(error.message).toMatch(`record a${2 + bodies.length} makes no sense`);
  expect(error.state).toEqual([1]);
});
