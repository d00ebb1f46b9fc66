import { inspect } from 'node:util';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  equals,
  hash,
  HashMap,
  HashSet,
  naturalOrder,
  OrderedMap,
  SortedMap,
  structural,
  Vector,
} from '../../src';
import { AWKWARD, Key, range } from '../support/helpers';
import { check } from '../support/random';

test('equals is that of a native Map for all but value objects', () => {
  for (const a of AWKWARD) {
    for (const b of AWKWARD) {
      expect(equals(a, b)).toBe([a].includes(b));
      if (equals(a, b)) expect(hash(a)).toBe(hash(b));
    }
    expect(hash(a)).toBe(hash(a) | 0);
  }
});

test('a value object needs both methods', () => {
  expect(equals(new Key(1), new Key(1))).toBe(true);
  expect(equals({ equals: () => true }, {})).toBe(false);
  const half = () => ({ hashCode: () => 1 });
  expect(hash(half())).not.toBe(hash(half()));
});

test('a hashCode is folded into 32 bits, and has to be a number', () => {
  const codes = [2 ** 32, 2 ** 33, 2 ** 53, 0.5, 0.25, NaN, Infinity].map((code) =>
    hash(new Key(1, code)),
  );
  expect(new Set(codes).size).toBe(codes.length);
  expect(codes).toEqual(codes.map((code) => code | 0));
  expect(() => hash(new Key(1, 'x'))).toThrow('Expected hashCode() to be a number, but got "x"');
});

test('hashes do not depend on the process', () => {
  const values = [
    7,
    1.5,
    'text',
    7n,
    true,
    null,
    undefined,
    Vector.of(1, 'a'),
    HashMap.fromObject({ a: 1 }),
  ];
  expect(values.map(hash)).toMatchInlineSnapshot(`
    [
      7,
      -1743639537,
      -1384299712,
      -1077958846,
      -1294279888,
      -1355577252,
      1580249809,
      1474514774,
      -1203652901,
    ]
  `);
});

test('similar values hash apart', () => {
  const long = 'x'.repeat(1000);
  for (const make of [
    (n) => `key${n}`,
    (n) => long.slice(n % 1000) + Math.floor(n / 1000) + long.slice(0, n % 1000),
    (n) => n / 8 + 2 ** 40,
    (n) => Vector.of(n % 100, Math.floor(n / 100)),
    (n) => HashSet.of(n % 100, 100 + Math.floor(n / 100)),
    () => ({}),
  ]) {
    expect(new Set(range(10_000).map((n) => hash(make(n)))).size).toBeGreaterThan(9995);
  }
});

describe('structural', () => {
  test('a deep copy is equal, and hashes alike', () => {
    check(
      300,
      fc.anything({
        withDate: true,
        withTypedArray: true,
        withBigInt: true,
        withNullPrototype: true,
      }),
      (value) => {
        const copy = structuredClone(value);
        expect(structural.equals(value, copy)).toBe(true);
        expect(structural.hash(value)).toBe(structural.hash(copy));
      },
    );
  });

  test('ignores the order of keys, and the realm', () => {
    const other = runInNewContext('({ b: [2], a: 1 })');
    expect(HashSet.from([{ a: 1, b: [2] }], structural).has(other)).toBe(true);
  });

  test('tells all these apart', () => {
    const make = () => [
      ...[
        [],
        {},
        [1],
        [1, 2],
        [[1]],
        { 0: 1 },
        { a: undefined },
        { b: undefined },
        { a: 1 },
        { a: 1, b: 1 },
      ],
      ...[
        new Int8Array([1]),
        new Uint8Array([1]),
        new Date(1),
        new Date(2),
        1,
        null,
        Vector.of(1),
        new Key(1),
      ],
    ];
    make().forEach((a, i) =>
      make().forEach((b, j) => expect(structural.equals(a, b)).toBe(i === j)),
    );
    expect(structural.equals(new Map(), new Map())).toBe(false);
  });
});

describe('deep values', () => {
  const nest = (levels, wrap) => range(levels).reduce((inner) => wrap(inner), 1);
  const WRAPPERS = {
    Vector: (inner) => Vector.of(inner),
    HashMap: (inner) => HashMap.from([['key', inner]]),
    OrderedMap: (inner) => OrderedMap.from([['key', inner]]),
    SortedMap: (inner) => SortedMap.from([['key', inner]]),
    array: (inner) => [inner],
    object: (inner) => ({ inner }),
  };

  test.each(Object.entries(WRAPPERS))(
    'a %s is walked to 1,000 levels and no further',
    (name, wrap) => {
      const walks = [structural.equals, structural.hash];
      if (name === 'Vector' || name === 'array') walks.push(naturalOrder);
      if (name !== 'array' && name !== 'object') walks.push(String);
      for (const walk of walks) {
        expect(() => walk(nest(1001, wrap), nest(1001, wrap))).toThrow(/more than 1000 levels/);
        expect(() => walk(nest(1000, wrap), nest(1000, wrap))).not.toThrow();
      }
    },
  );

  test('a cycle is named', () => {
    const cyclic = () => {
      const array = [];
      array.push(array);
      return array;
    };
    for (const walk of [
      structural.equals,
      structural.hash,
      naturalOrder,
      (a) => `${Vector.of(a)}`,
    ]) {
      expect(() => walk(cyclic(), cyclic())).toThrow(/cyclic/);
    }
    expect(() => naturalOrder(cyclic(), 1)).toThrow('[[...]] and 1 have no natural order');
  });
});

test('printing', () => {
  class Named {
    toString() {
      return 'my name';
    }
  }
  const values = Vector.of(
    'a',
    -0,
    1n,
    undefined,
    [1],
    { a: HashSet.of(1) },
    new Key(1),
    new Named(),
    hash,
    new Date(NaN),
  );
  expect(`${values}`).toBe(
    'Vector ["a", -0, 1n, undefined, [1], {"a": HashSet {1}}, Key {"id": 1, "code": 1}, my name, function hash, Date invalid]',
  );
  expect(inspect(Vector.of({ a: { b: { c: 1 } } }))).toBe('Vector [{ a: { b: [Object] } }]');
  expect(inspect(Vector.of({ a: { b: { c: 1 } } }), { depth: null })).toContain('c: 1');
});

test('an error about a huge or hostile value is short, and still made', () => {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  expect(() => Vector.of(1).map(proxy)).toThrow(/but got an unprintable object$/);
  expect(() => Vector.of(1).map('x'.repeat(9999))).toThrow(/but got "x{119}\.\.\.$/);
});
