/* A state that is changed in place after it was saved. */
import { describe, expect, test } from 'vitest';
import { HashMap, SortedMap, SortedSet, UndoHistory, Vector } from '../../../src';
import { range } from '../../support/helpers';
import { Disk, diskWith, exactly } from './disk';

/** Each gives a value, changes it in place, and then makes the next value of it without changing it. */
const CASES = {
  'a sorted array': [() => ['c', 'a', 'b'], (a) => a.sort(), (a) => a.filter((x) => x !== 'a')],
  'a pushed element': [() => [1], (a) => a.push(2), (a) => [...a, 3]],
  'a popped element': [() => [1, undefined], (a) => a.pop(), (a) => [0, ...a]],
  'a long array': [() => range(5000), (a) => a.reverse(), (a) => a.slice(1)],
  'a new field': [() => ({ a: 1 }), (o) => (o.b = 1), (o) => ({ ...o, b: 2 })],
  'a deleted field': [() => ({ a: 1 }), (o) => delete o.a, (o) => ({ ...o, a: 2 })],
  'an assigned field': [() => ({ a: 1, b: 1 }), (o) => (o.a = 2), (o) => ({ ...o, b: 2 })],
  'an assigned collection': [
    () => ({ list: Vector.of(1) }),
    (o) => (o.list = o.list.push(2)),
    (o) => ({ list: o.list.push(3) }),
  ],
  'a Map': [() => new Map([[1, [1]]]), (m) => m.set(2, [2]), (m) => new Map(m).set(2, 3)],
  'a Set': [() => new Set([1, 2]), (s) => s.delete(1), (s) => new Set(s).add(1)],
};

const rows = HashMap.from(range(400).map((id) => [id, { id }]));

/** Each puts a value into a state, and gives the next state for the next value. */
const PLACES = {
  'the root': (value) => [value, (_, next) => next, (state) => state],
  'a row of a large map': (value) => [
    rows.set(7, { value }),
    (map, value) => map.set(7, { value }),
    (map) => map.get(7).value,
  ],
  'an old version in a history': (value) => [
    UndoHistory.of(rows).commit(rows.set(7, value)).commit(rows).undo(),
    (history, next) => history.commit(history.get(1).set(7, next)),
    (history) => history.get(1).get(7),
  ],
};

describe.each(Object.entries(PLACES))('at %s', (_, place) => {
  test.each(Object.entries(CASES))(
    '%s is stored with the next change',
    async (_, [make, edit, next]) => {
      for (const isReopened of [false, true]) {
        const [first, replace, find] = place(make());
        const disk = new Disk();
        let journal = await disk.open();
        await journal.save(first);
        if (isReopened) journal = await disk.open();
        edit(find(journal.state));
        await journal.save(replace(journal.state, next(find(journal.state))));
        expect(exactly(await disk.load())).toBe(exactly(journal.state));
      }
    },
  );
});

test.each(Object.entries(CASES).filter(([name]) => name !== 'a long array'))(
  'near the root, %s is stored even if it is not replaced',
  async (_, [make, edit]) => {
    const disk = await diskWith([{ value: make() }]);
    const journal = await disk.open();
    edit(journal.state.value);
    await journal.save(journal.state);
    expect(exactly(await disk.load())).toBe(exactly(journal.state));
  },
);

test('a value that a later save added is watched too, and one rewrite is enough', async () => {
  const disk = await diskWith([{ rows }]);
  const journal = await disk.open();
  const list = range(1000);
  await journal.save({ rows, list });
  list.unshift(-1);
  for (const n of range(5)) await journal.save({ rows, list: [...journal.state.list, n] });
  expect(await disk.load()).toEqual(journal.state);
  expect(disk.head).toEqual({ generation: 2, count: 6 });
});

describe.each([
  ['an array', (n) => [n], (key) => key[0]++],
  ['a Date', (n) => new Date(n), (key) => key.setTime(+key + 1)],
])('%s that is a key, and was changed in place,', (_, keyOf, edit) => {
  const keys = () => range(1000).map((n) => keyOf(2 * n));
  test.each([
    ['map', () => SortedMap.from(keys().map((key) => [key, 0]))],
    ['set', () => SortedSet.from(keys())],
  ])('can be deleted from a %s', async (_, make) => {
    const disk = await diskWith([make()]);
    const journal = await disk.open();
    const key = [...journal.state.keys()][700];
    edit(key);
    await journal.save(journal.state.delete(key));
    expect(exactly(await disk.load())).toBe(exactly(journal.state));
  });
});
