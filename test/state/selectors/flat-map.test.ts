import { expect, test } from 'vitest';
import { flatMapSelector, HashMap, HashSet, OrderedMap, OrderedSet, SortedMap } from '../../../src';
import { counted, ensure, Key, range } from '../../support/helpers';
import { randomInts, scaled } from '../../support/random';

const textOf = (map) => JSON.stringify([...map].sort());

test.each([
  ['HashMap', HashMap.empty(), (n) => n],
  ['HashMap of colliding keys', HashMap.empty(), (n) => new Key(n, n % 3)],
  ['OrderedMap', OrderedMap.empty(), (n) => n],
  ['SortedMap', SortedMap.empty(), (n) => n],
])('a %s of maps is flattened as from scratch, with the last of equal keys', (_, empty, keyOf) => {
  for (let seed = 0; seed < scaled(6); seed++) {
    const random = randomInts(seed);
    const select = flatMapSelector((part) => part);
    const [owners, keys] = [[6, 60][seed % 2], [40, 400, 100_000][seed % 3]];
    const newPart = () =>
      [HashMap, OrderedMap, SortedMap][random(3)].from(
        range(random(50)).map((n) => [random(keys), n]),
      );
    const edit = (part = newPart()) =>
      random(2)
        ? part.set(random(keys), random(9))
        : part.delete([...part.keys()][random(part.size)] ?? 0);
    let outer = empty.merge(range(owners).map((n) => [keyOf(n), newPart()]));
    let last;
    for (let step = 0; step < 60; step++) {
      for (let n = random(8) ? 1 + random(2) : 40; n > 0; n--) {
        const key = keyOf(random(owners));
        const part = outer.get(key, newPart());
        outer = [
          () => outer.update(key, edit),
          () => outer.update(key, edit),
          () => outer.set(key, newPart()),
          () => outer.delete(key),
          () => outer.delete(key).set(key, random(2) ? part : edit(part)),
        ][random(5)]();
      }
      const result = select(outer);
      const text = textOf(HashMap.from([...outer.values()].flatMap((part) => [...part])));
      ensure(textOf(result) === text, `the result is wrong at step ${step} of seed ${seed}`);
      ensure(text !== last?.text || result === last.result, 'the same result is a new object');
      last = { text, result };
    }
  }
});

test('a set passes only its members, and only new ones are expanded', () => {
  const expand = counted((...args) => [[args[0] % 10, args]]);
  const select = flatMapSelector(expand);
  const set = OrderedSet.from(range(100));
  expect(select(set).get(9)).toEqual([99]);
  expect([select(set.delete(99).add(100)).get(9), expand.calls]).toEqual([[89], 101]);
  expect(select(OrderedMap.from([[5, 1]])).get(1)).toEqual([1, 5]);
});

test('a part whose own rule tells equal keys apart is still flattened rightly', () => {
  const select = flatMapSelector((part) => part);
  const [a, b] = [new Key(1), new Key(1)];
  const part = OrderedMap.from([[a, 'a']], { equals: Object.is, hash: () => 0 });
  const results = [
    part,
    part.set(b, 'b'),
    part.set(b, 'b').delete(b),
    part.set(b, 'b').delete(a),
  ].map((each) => select(HashMap.from([[0, each]])).get(a));
  expect(results).toEqual(['a', 'b', 'a', 'b']);
});

test('it names a bad result', () => {
  expect(() => flatMapSelector((n) => n)(HashSet.of(1))).toThrow(
    /callback's result to be iterable, but got 1/,
  );
  expect(() => flatMapSelector((n) => [n])(HashSet.of(1))).toThrow(
    /a \[key, value\] pair, but got 1/,
  );
});
