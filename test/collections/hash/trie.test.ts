import assert from 'node:assert';
import { describe, expect, test, vi } from 'vitest';
import { diff, hash, HashMap, HashSet, nCopies, structural, Vector } from '../../../src';
import { WIDTH } from '../../../src/core/width';
import { inspectTrie } from '../../support/champ';
import { tableOf } from '../../support/tables';
import { collidingStrings } from '../../support/flood';
import { counted, ensure, ensureSame, Key, range } from '../../support/helpers';
import { shuffled } from '../../support/random';

const comparisons = vi.hoisted(() => ({ count: 0 }));
vi.mock('../../../src/collections/hash/champ/collision-order', async (load) => {
  const original = await load();
  const compareColliding = (...args) => (comparisons.count++, original.compareColliding(...args));
  return { ...original, compareColliding };
});

const nodesOf = (collection) => inspectTrie(tableOf(collection)).nodes;

describe('a flood of keys with one hash', () => {
  const strings = collidingStrings(15).slice(0, 20_000);

  test.each([
    ['20,000 strings', strings, undefined],
    ['sorted strings', strings.slice(0, 3000).sort(), structural],
    ['Vectors', strings.slice(0, 3000).map((text) => Vector.of(1, text)), undefined],
  ])('of %s costs a logarithmic number of comparisons each', (_, keys, equivalence) => {
    const measure = (work) => {
      comparisons.count = 0;
      const result = work();
      expect(comparisons.count / keys.length).toBeGreaterThan(5);
      expect(comparisons.count / keys.length).toBeLessThan(Math.log2(keys.length) + 1);
      return result;
    };
    const map = measure(() =>
      keys.reduce((result, key, i) => result.set(key, i), HashMap.empty(equivalence)),
    );
    measure(() => keys.forEach((key, i) => ensure(map.get(key) === i, 'get')));
    const old = nodesOf(map);
    const copied = [...nodesOf(map.set(keys[9], -1))].filter((node) => !old.has(node));
    expect(copied.length).toBeLessThan(32 / Math.log2(WIDTH) + 2 + 15 / Math.log2(WIDTH / 2));
    const left = measure(() => map.deleteAll(keys.slice(1)));
    expect([left.toArray(), nodesOf(left).size]).toEqual([[[keys[0], 0]], 1]);
  });
});

test('colliding keys of any kind iterate in an order that does not depend on history', () => {
  const cyclic = { id: 0 };
  cyclic.self = cyclic;
  const keys = [
    ...[1, 2.5, NaN, 'a', 'b', 1n, 2n, true, false, null, undefined, Symbol('a'), Symbol('b')],
    ...[
      Vector.of(1),
      Vector.of(1, 2),
      Vector.of({ id: 1 }),
      HashSet.of(1),
      HashSet.of(2),
      cyclic,
      { ...cyclic, id: 1 },
    ],
    ...range(40).map((id) => new Key(id)),
  ];
  const equivalence = { equals: Object.is, hash: () => 0 };
  const first = HashSet.from(keys, equivalence);
  for (const salt of range(10))
    ensureSame([...HashSet.from(shuffled(keys, salt), equivalence)], [...first]);

  const code = hash('a');
  const mixed = ['a', code, ...range(50).map((id) => new Key(id, code))];
  const [one, two] = [1, 2].map((salt) => HashSet.from(shuffled(mixed, salt)));
  expect(mixed.every((key) => one.has(key))).toBe(true);
  assert.deepStrictEqual(one, two);
});

describe('colliding keys that look alike', () => {
  class Secret {
    #id;
    constructor(id) {
      this.#id = id;
    }
    equals(other) {
      return other instanceof Secret && other.#id === this.#id;
    }
    hashCode() {
      return 7;
    }
  }
  class Loop extends Secret {
    self = this;
  }
  const padding = range(150);

  test.each([
    ['private fields', (id) => new Secret(id)],
    ['cycles', (id) => new Loop(id)],
    ['Vectors of them', (id) => Vector.of(1, new Secret(id))],
    ['long Vectors', (id) => Vector.from(padding).push(collidingStrings(6)[id])],
  ])('are told apart: %s', (_, keyOf) => {
    const ids = range(40);
    const map = HashMap.from(shuffled(ids).map((id) => [keyOf(id), id]));
    expect(ids.map((id) => map.get(keyOf(id)))).toEqual(ids);
    expect([map.has(keyOf(40)), map.delete(keyOf(9)).size]).toEqual([false, 39]);
  });
});

describe('two equivalences that arrange the same keys differently', () => {
  const scrambled = { equals: (a, b) => a === b, hash: (n) => -7919 * n };
  const [plain, other] = [HashSet.from(range(300)), HashSet.from(range(300), scrambled)];

  test('are equal in any order', () => {
    const keys = [{}, {}, {}];
    const [a, b] = [keys, keys.toReversed()].map((order) =>
      HashSet.from(order, { equals: Object.is, hash: () => 0 }),
    );
    expect([...a][0]).not.toBe([...b][0]);
    expect([a.equals(b), b.equals(a)]).toEqual([true, true]);
  });

  test('combine by key, and not by place', () => {
    expect([plain.union(other).size, plain.difference(other.delete(5)).toArray()]).toEqual([
      300,
      [5],
    ]);
  });
});

test('two symbols of one description come in the order in which they first met', () => {
  const symbols = [Symbol('a'), Symbol('a')];
  const [a, b] = [HashSet.from(symbols), HashSet.from(symbols.toReversed())];
  ensureSame([...a, ...b], [...symbols, ...symbols]);
  expect([a.equals(b), a.hashCode()]).toEqual([true, b.hashCode()]);
});

test("equals gives a value's own equals nothing but values", () => {
  const value = { equals: counted(() => true), hashCode: () => 0 };
  const [a, b] = [HashMap.from([[1, value]]), HashMap.from([[2, value]])];
  expect([a.equals(b), b.equals(a), value.equals.calls]).toEqual([false, false, 0]);
});

test('diff passes over the unchanged neighbours of a change', () => {
  for (const equivalence of [undefined, structural]) {
    const map = HashMap.from(
      range(500).map((n) => [n, NaN]),
      equivalence,
    );
    expect(diff(map, map.set(7, 0)).map(({ key }) => key)).toEqual([7]);
  }
});

test.each([
  ['one hash', [0, 0, 0, 0, 0, 0]],
  ['two buckets', [0, 0, 0, 1 << 31, 1 << 31, 1]],
  ['every depth', [0, 1, 1 << 5, 1 << 10, 1 << 30, 0]],
])('set algebra is right for every pair of subsets of six keys with %s', (_, hashes) => {
  const setOf = (mask) =>
    HashSet.from(
      range(6)
        .filter((id) => (mask >> id) & 1)
        .map((id) => new Key(id, hashes[id])),
    );
  const [lefts, rights] = [range(64).map(setOf), range(64).map(setOf)];
  const shapes = lefts.map((set) => inspectTrie(tableOf(set)).shape);
  lefts.forEach((left, a) => {
    rights.forEach((right, b) => {
      const masks = {
        union: a | b,
        intersection: a & b,
        difference: a & ~b,
        symmetricDifference: a ^ b,
      };
      for (const [method, mask] of Object.entries(masks)) {
        const result = left[method](right);
        ensure(result.reduce((bits, key) => bits + (1 << key.id), 0) === mask, method);
        ensure(inspectTrie(tableOf(result)).shape === shapes[mask], `${method} is not canonical`);
        ensure((result === left) === (mask === a), `${method} made a copy`);
      }
      ensure(left.equals(right) === (a === b), 'equals');
      ensure(left.isSubsetOf(right) === ((a & b) === a), 'isSubsetOf');
      ensure(left.isDisjointFrom(right) === ((a & b) === 0), 'isDisjointFrom');
    });
  });
});

describe('two versions of 50,000 keys', () => {
  const equivalence = { equals: counted((a, b) => a === b), hash: counted((n) => hash(String(n))) };
  const set = HashSet.from(range(50_000), equivalence);
  const other = set.delete(5).add(-1);

  test.each([
    'union',
    'intersection',
    'difference',
    'symmetricDifference',
    'isSubsetOf',
    'isSupersetOf',
    'equals',
  ])('%s skips what they share', (method) => {
    equivalence.equals.calls = equivalence.hash.calls = 0;
    const result = set[method](other);
    expect(equivalence.equals.calls + equivalence.hash.calls).toBeLessThan(20);
    if (typeof result === 'boolean') return expect(result).toBe(false);
    const old = new Set([...nodesOf(set), ...nodesOf(other)]);
    expect([...nodesOf(result)].filter((node) => !old.has(node)).length).toBeLessThan(25);
  });
});

test('the order of two keys does not depend on the others', () => {
  const all = HashSet.from(range(3000).map(String));
  const few = [...all].filter((key) => key % 41 === 0);
  ensureSame([...HashSet.from(shuffled(few))], few);
});

test('from hashes each key once', () => {
  const equivalence = { equals: (a, b) => a === b, hash: counted((n) => n * 7919) };
  expect(HashSet.from(range(5000), equivalence).size).toBe(5000);
  expect(equivalence.hash.calls).toBe(5000);
});

test('too large an input is refused before it is read', () => {
  expect(() => HashSet.from(nCopies(2 ** 30, 1))).toThrow(/Cannot allocate/);
  expect(() => HashMap.from(nCopies(2 ** 30, [1, 1]))).toThrow(/Cannot allocate/);
});

describe('a small map of strings', () => {
  const keys = range(12).map((n) => `key${n}`);
  const grow = (count) =>
    keys.slice(0, count).reduce((map, key, i) => map.set(key, i), HashMap.empty());

  test.each(range(11, 1))('of %i keys answers as a trie does', (count) => {
    const model = new Map(keys.slice(0, count).map((key, i) => [key, i]));
    const map = grow(count);
    const branches = [
      map.set('a', 1),
      map.set('b', 2),
      map.set('key0', -1),
      map.set('key0', -1).set('c', 3),
    ];
    expect(map.set('key0', 0)).toBe(map);
    expect([...keys, 'a', 'b'].map((key) => map.get(key))).toEqual(
      [...keys, 'a', 'b'].map((key) => model.get(key)),
    );
    expect(
      branches.map((branch) => [
        branch.size - count,
        branch.get('key0'),
        branch.get('a'),
        branch.get('b'),
      ]),
    ).toEqual([
      [1, 0, 1, undefined],
      [1, 0, undefined, 2],
      [0, -1, undefined, undefined],
      [1, -1, undefined, undefined],
    ]);
    expect([
      grow(count).get(0),
      grow(count).set(0, 0).size,
      grow(count).delete('key0').size,
    ]).toEqual([undefined, count + 1, count - 1]);
    expect(grow(count).edit((builder) => builder.delete('other'))).toEqual(map);
    ensureSame([...map.keys()], [...HashMap.from(model).keys()]);
    expect(map).toEqual(HashMap.from(model));
    expect(HashMap.empty().size).toBe(0);
  });
});
