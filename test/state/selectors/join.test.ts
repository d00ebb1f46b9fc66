import { describe, expect, test } from 'vitest';
import {
  caseInsensitiveOrder,
  groupSelector,
  hash,
  HashMap,
  joinSelector,
  OrderedMap,
  SortedList,
  SortedMap,
  structural,
  Vector,
} from '../../../src';
import { boom, counted, ensure, range, survivors } from '../../support/helpers';
import {
  checkHistories,
  MAP_HISTORIES,
  SORTED_LIST_HISTORY,
  VECTOR_HISTORY,
} from '../../support/histories';
import { randomInts } from '../../support/random';

const ignoringCase = {
  equals: (a, b) => caseInsensitiveOrder(a, b) === 0,
  hash: (text) => hash(text.toLowerCase()),
};
const RIGHTS = [
  HashMap.empty(),
  OrderedMap.empty(),
  SortedMap.empty(),
  HashMap.empty(ignoringCase),
  SortedMap.empty(caseInsensitiveOrder),
];
const isList = (left) => !left.mapValues;
const itemsOf = (left) => (isList(left) ? [...left].map((value) => [undefined, value]) : [...left]);

describe.each([VECTOR_HISTORY, SORTED_LIST_HISTORY, ...MAP_HISTORIES])(
  'a join of a %s',
  (_, edits) => {
    test('is what it would be from scratch, and combines only what a change affects', () => {
      const random = randomInts(1);
      const foreignKey = (value) =>
        value % 11 === 10 ? null : `${value % 2 ? 'k' : 'K'}${(value >> 1) % 20}`;
      const matchOf = (right, value) =>
        foreignKey(value) === null ? undefined : right.get(foreignKey(value));
      checkHistories(3, edits, (versions) => {
        let [countdown, calls] = [Infinity, 0];
        const combine = (value, match, key) => `${key}:${value}:${match}`;
        const select = joinSelector(
          foreignKey,
          (...args) => (calls++, --countdown === 0 && boom(), combine(...args)),
        );
        const name = () => `${random(2) ? 'k' : 'K'}${random(22)}`;
        let right = RIGHTS[random(RIGHTS.length)].merge(range(30).map((n) => [name(), n]));
        let last;
        const seen = new Set();
        for (const left of versions.flatMap((version) =>
          random(2) ? [version] : [version, version],
        )) {
          const key = name();
          if (random(2)) right = random(2) ? right.set(key, random(9)) : right.delete(key);
          if (random(4) === 0 && right.has(key))
            right = right.delete(key).set(key.toLowerCase(), right.get(key));
          try {
            countdown = random(3) ? Infinity : 1;
            if (countdown === 1) select(left, right);
          } catch (error) {
            ensure(error.message === 'boom', error.stack);
          }
          [countdown, calls] = [Infinity, 0];
          const result = select(left, right);
          const expected = itemsOf(left).map(([key, value]) => [
            key,
            combine(value, matchOf(right, value), key),
          ]);
          const text = JSON.stringify(expected);
          ensure(JSON.stringify(itemsOf(result)) === text, 'the result is wrong');
          ensure(
            result instanceof (isList(left) ? Vector : left.constructor),
            'the class is wrong',
          );
          if (last?.left === left) {
            const affected = itemsOf(left).filter(
              ([, value]) => matchOf(right, value) !== matchOf(last.right, value),
            );
            ensure(calls <= affected.length, `${calls} calls for ${affected.length} entries`);
          }
          if (last?.text === text && !seen.has(left))
            ensure(result === last.result, 'the same result is a new object');
          seen.add(left);
          last = { left, right, text, result };
        }
      });
    });
  },
);

describe.each([
  ['Vector', (rows) => Vector.from(rows), (list, row) => list.set(row.id, row)],
  ...[HashMap, OrderedMap, SortedMap].map((Class) => [
    Class.name,
    (rows) => Class.from(rows.entries()),
    (map, row) => map.set(row.id, row),
  ]),
])('on a %s', (_, make, put) => {
  test.each([1, 10, 900])(
    '%i changes on each side call combine once for each entry that they affect',
    (count) => {
      const combine = counted((row, owner) => ({ row, owner }));
      const select = joinSelector((row) => row.ownerId, combine);
      const left = make(range(3000).map((id) => ({ id, ownerId: id % 1000 })));
      const right = HashMap.from(range(1000).map((id) => [id, { id }]));
      const before = select(left, right);
      combine.calls = 0;
      // The first `count` rows are affected from both sides, and each owner has two more rows.
      const after = select(
        range(count).reduce((all, id) => put(all, { id, ownerId: id }), left),
        range(count).reduce((all, id) => all.set(id, { id }), right),
      );
      expect(combine.calls).toBe(3 * count);
      expect(range(3000).filter((id) => after.get(id) !== before.get(id))).toHaveLength(3 * count);
    },
  );
});

test('a map can be joined with itself, and with groups', () => {
  const withParent = joinSelector(
    (node) => node.parent,
    (node, parent) => `${parent?.name}/${node.name}`,
  );
  const byParent = groupSelector((node) => node.parent);
  const withChildren = joinSelector(
    (_, id) => id,
    (_, children) => children?.size ?? 0,
  );
  let nodes = OrderedMap.from([
    [1, { name: 'a', parent: null }],
    [2, { name: 'b', parent: 1 }],
  ]);
  const read = () => [
    [...withParent(nodes, nodes).values()],
    [...withChildren(nodes, byParent(nodes)).values()],
  ];
  expect(read()).toEqual([
    ['undefined/a', 'a/b'],
    [1, 0],
  ]);
  nodes = nodes.set(1, { name: 'c', parent: 1 });
  expect(read()).toEqual([
    ['c/c', 'c/b'],
    [2, 0],
  ]);
});

test("foreign keys go by the right side's own rule, which may change", () => {
  const select = joinSelector(
    (n) => [n],
    (_, match) => match,
  );
  const left = Vector.of(1, 2, 1);
  const right = HashMap.from([[[1], 'a']], structural);
  expect([...select(left, right)]).toEqual(['a', undefined, 'a']);
  expect([...select(left, right.set([1], 'b'))]).toEqual(['b', undefined, 'b']);
  expect([...select(left, HashMap.from([[[1], 'c']]))]).toEqual([undefined, undefined, undefined]);
  expect([...select(left.push(2), HashMap.from([[[1], 'c']])).values()]).toHaveLength(4);
  const byValue = joinSelector(
    (value) => value,
    (_, match) => match,
  );
  expect(byValue(Vector.of(null), HashMap.from([[null, 'root']])).get(0)).toBe('root');
  expect(byValue(Vector.of(1), SortedMap.from([[1, 'a']])).get(0)).toBe('a');
  expect(byValue(Vector.of('x'), SortedMap.from([['x', 'b']])).get(0)).toBe('b');
  const mixed = Vector.of(1, 'x');
  expect([...byValue(mixed, SortedMap.empty())]).toEqual([undefined, undefined]);
  expect([...byValue(mixed.pop(), SortedMap.from([[1, 'c']]))]).toEqual(['c']);
});

test('it recovers if a foreign key was changed in place', () => {
  const select = joinSelector(
    (row) => row.to,
    (_, match) => match,
  );
  const left = HashMap.from(range(100).map((n) => [n, { to: n }]));
  const right = HashMap.from(range(100).map((n) => [n, n]));
  select(left, right);
  left.get(5).to = 6;
  const rest = left.delete(5);
  select(rest, right);
  expect(select(rest, right.set(5, -1)).has(5)).toBe(false);
});

test('it remembers each pair of inputs, and keeps neither side alive', async () => {
  const select = joinSelector(
    (n) => n,
    (n, match) => ({ n, match }),
  );
  const [list, map] = [SortedList.of(1), HashMap.from([[1, 1]])];
  const first = select(list, map);
  const refs = range(20).flatMap((n) => {
    const [left, right] = [list.add(n), map.set(1, { n })];
    return [left, right, select(left, map), select(list, right, 'ignored')].map(
      (each) => new WeakRef(each),
    );
  });
  expect(select(list, map)).toBe(first);
  expect(await survivors(refs)).toBe(0);
});

test('it names a bad callback or side', () => {
  const select = joinSelector(String, String);
  expect(() => joinSelector('id', String)).toThrow(/the foreign key to be a function/);
  expect(() => select([1], HashMap.empty())).toThrow(
    /left side to be a Vector, a SortedList or a map, but got \[1\]/,
  );
  expect(() => select(Vector.of(1))).toThrow(/right side to be a map, but got undefined/);
});
