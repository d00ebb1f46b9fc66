import { isDeepStrictEqual } from 'node:util';
import { expect, test } from 'vitest';
import { HashMap, HashSet, OrderedMap, SortedSet, structural, Vector } from '../../../src';
import { collidingStrings } from '../../support/flood';
import { range } from '../../support/helpers';
import { shuffled } from '../../support/random';

const COLLIDING = collidingStrings(6);

test.each([
  ['arrays', (text, last) => [text, last], structural],
  ['plain objects', (a, z) => ({ z, a }), structural],
  ['Vectors of collections', (text, last) => Vector.of(HashSet.of(text), last)],
  ['maps', (text, last) => OrderedMap.from([[text, last]])],
  ['structural sets', (text, last) => HashSet.from([[text, last]], structural)],
  ['sorted sets', (text, last) => Vector.of(SortedSet.of(text), last)],
])('one of many colliding %s is found', (_, make, equivalence) => {
  const last = {};
  const keys = COLLIDING.map((text) => make(text, last));
  const set = HashSet.from(shuffled(keys), equivalence);
  expect(set.size).toBe(64);
  expect(COLLIDING.every((text) => set.has(make(text, last)))).toBe(true);
  expect([...set]).toEqual([...HashSet.from(keys, equivalence)]);
  expect(set.delete(make(COLLIDING[9], last)).has(keys[9])).toBe(false);
});

test('a set that is stored under another equivalence is found among colliding ones', () => {
  const sets = HashSet.from(COLLIDING.map((text) => HashSet.from([text], structural)));
  expect(COLLIDING.every((text) => sets.has(HashSet.of(text)))).toBe(true);
});

test('symbols of one description are different keys', () => {
  const symbols = [...range(300).map(() => Symbol('id')), Symbol.for('id')];
  const set = HashSet.from(symbols);
  expect(set.size).toBe(301);
  expect(symbols.every((symbol) => set.has(symbol))).toBe(true);
  expect(set.has(Symbol('id'))).toBe(false);
  expect([...HashSet.from(shuffled(symbols))]).toEqual([...set]);
});

test.each([
  (id) => ({ id }),
  (id) => ({ a: { b: { c: { d: { e: [id] } } } } }),
  (id) => new Date(id),
  (id) => new Set([id, -1]),
  (id) => Vector.of({ id }),
  (id) => HashSet.of({ id }, { id: -1 }),
])('deepStrictEqual does not depend on the identity of keys such as %s', (make) => {
  for (let run = 0; run < 10; run++) {
    const set = (...ids) => HashSet.from(ids.map(make));
    expect(isDeepStrictEqual(set(0, 1, 2), set(2, 0, 1))).toBe(true);
    expect(isDeepStrictEqual(set(0, 1, 2), set(0, 1, 3))).toBe(false);
    const map = (...values) => HashMap.from(values.map((value) => [make(0), value]));
    expect(isDeepStrictEqual(map('a', 'b'), map('b', 'a'))).toBe(true);
  }
});
