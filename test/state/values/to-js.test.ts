import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import {
  checked,
  fromJS,
  HashMap,
  HashSet,
  nCopies,
  OrderedMap,
  SortedList,
  toJS,
  unmodifiable,
  Vector,
} from '../../../src';
import { range } from '../../support/helpers';

describe('a collection in two places', () => {
  test('is two copies, empty or not', () => {
    const lists = toJS(fromJS({ todo: [], done: [] }));
    lists.todo.push('x');
    expect(lists).toEqual({ todo: ['x'], done: [] });

    for (const full of [
      Vector.of(1),
      SortedList.of(1),
      HashSet.of(1),
      HashMap.fromObject({ a: 1 }),
      OrderedMap.fromObject({ a: 1 }),
    ]) {
      for (const part of [full, full.clear()]) {
        const outer = Vector.of(part);
        const [first, [second], [third], { fourth }] = toJS([part, outer, outer, { fourth: part }]);
        expect(new Set([first, second, third, fourth]).size).toBe(4);
        expect([second, third, fourth]).toStrictEqual([first, first, first]);
      }
    }
  });

  test('is a copy for each row of a grid', () => {
    expect(new Set(toJS(nCopies(500, nCopies(500, 0)))).size).toBe(500);
  });

  test('is shared where copies would exhaust memory, unless it is empty', () => {
    const { grid, a, b } = toJS({
      grid: nCopies(20_000, nCopies(20_000, 0)),
      a: Vector.empty(),
      b: Vector.empty(),
    });
    expect([grid.length, grid[0].length, new Set(grid).size]).toEqual([20_000, 20_000, 1]);
    expect(a).not.toBe(b);

    const doubled = toJS(range(30).reduce((inner) => Vector.of(inner, inner), 7));
    expect(range(30).reduce((outer, i) => outer[i % 2], doubled)).toBe(7);
  });

  test('is shared where copies would nest too deeply', () => {
    const links = [Vector.of(0)];
    while (links.length < 1100) links.push(Vector.of(links.at(-1)));
    const result = toJS(links.filter((_, i) => i % 100 === 99));
    expect(range(1100).reduce((outer) => outer[0], result.at(-1))).toBe(0);
  });
});

test('a native object in two places stays one object', () => {
  const user = { tags: Vector.of('a') };
  const users = Vector.of(user);
  const result = toJS({ users, again: users, ages: new Map([[user, 30]]) });
  expect(result.users[0]).toEqual({ tags: ['a'] });
  expect(result.again[0]).toBe(result.users[0]);
  expect(result.ages.get(result.users[0])).toBe(30);
});

test.each([Map, Set, Array])('an instance of a subclass is left as it is (%#)', (Base) => {
  const instance = new (class extends Base {})();
  expect(toJS(Vector.of(instance))[0]).toBe(instance);
});

test('the containers of another realm are converted', () => {
  const source = '[new Map([[1, one]]), new Set([one]), [one], { one }]';
  const [map, set, array, object] = toJS(runInNewContext(source, { one: Vector.of(1) }));
  expect([map, set, [...array], object]).toStrictEqual([
    new Map([[1, [1]]]),
    new Set([[1]]),
    [[1]],
    { one: [1] },
  ]);
});

test('views are converted', () => {
  const one = Vector.of(1);
  for (const view of [unmodifiable, (source) => checked(source, Boolean, Boolean)]) {
    expect(toJS([new Map([[1, one]]), new Set([one]), [one]].map((x) => view(x)))).toStrictEqual([
      new Map([[1, [1]]]),
      new Set([[1]]),
      [[1]],
    ]);
  }
});

test('an OrderedMap whose keys name one field twice becomes a Map', () => {
  const map = OrderedMap.empty().set(1, 'a');
  expect(toJS(map.set('1', 'b'))).toStrictEqual(new Map().set(1, 'a').set('1', 'b'));
  expect(toJS(map.set('2', 'b'))).toStrictEqual({ 1: 'a', 2: 'b' });
});

test('a large value with a few shared collections has a copy of each in every place', () => {
  const tags = Vector.of('a');
  const rows = toJS(Vector.range(0, 30_000).map(() => tags));
  expect(new Set(rows).size).toBe(30_000);
});
