import { expect, test } from 'vitest';
import {
  caseInsensitiveOrder,
  chained,
  comparing,
  naturalOrder,
  nullsFirst,
  nullsLast,
  reverseOrder,
  Vector,
} from '../../src';

const version = (n) => ({ n, compareTo: (other) => n - other.n });

function expectAscending(comparator, values) {
  const signs = values.map((a) => values.map((b) => Math.sign(comparator(a, b)) + 0));
  expect(signs).toEqual(values.map((_, i) => values.map((_, j) => Math.sign(i - j))));
}

test.each([
  [[-Infinity, -1, 0, 1e-300, 2, 10, Infinity, NaN]],
  [[-1n, 2n, 10n]],
  [['', 'B', 'a', 'ab', '\ud83d\ude00', '\uffff']],
  [[false, true]],
  [[new Date(-1), new Date(5), new Date(NaN)]],
  [[version(2), version(10)]],
  [[[], Vector.of(1), [1, 'a'], Vector.of(1, 'b'), [2], [10]]],
])('natural order of %o', (values) => {
  expectAscending(naturalOrder, values);
  expectAscending(reverseOrder(), values.toReversed());
});

test('-0 ties with 0', () => expect(naturalOrder(-0, 0)).toBe(0));

test.each([
  [1, '1', '1 and "1"'],
  [1, 1n, '1 and 1n'],
  [null, null, 'null and null'],
  [undefined, 1, 'undefined and 1'],
  [{ a: 1 }, { a: 2 }, '{"a": 1} and {"a": 2}'],
  [new Date(0), 0, 'Date 1970-01-01T00:00:00.000Z and 0'],
  [[1], ['a'], '1 and "a"'],
  [Symbol('s'), Object.create(null), 'Symbol(s) and {}'],
])('%o and %o have no natural order', (a, b, names) => {
  expect(() => naturalOrder(a, b)).toThrow(new TypeError(`${names} have no natural order`));
});

test('combinators', () => {
  const length = (text) => text.length;
  expectAscending(comparing(length), ['z', 'aa']);
  expectAscending(
    chained(comparing(length), () => NaN, reverseOrder()),
    ['b', 'a', 'bb', 'aa'],
  );
  expectAscending(nullsFirst(), [null, 1, 2]);
  expectAscending(nullsLast(reverseOrder()), [2, 1, undefined]);
  expect([nullsFirst()(null, undefined), chained()(1, 2)]).toEqual([0, 0]);
  for (const combinator of [comparing, chained, nullsFirst, nullsLast, reverseOrder]) {
    expect(() => combinator('name')).toThrow(/a function, but got "name"/);
  }
  expect(() => chained(() => true)(1, 2)).toThrow(/gave true/);
  expect(() => naturalOrder({ compareTo: () => 'x' }, version(1))).toThrow(/gave "x"/);
});

test('caseInsensitiveOrder', () => {
  expectAscending(caseInsensitiveOrder, [
    '',
    '@',
    '[',
    '_',
    'a',
    'AB',
    'ss',
    'Z',
    'ß',
    'É',
    '\uff21',
    '𐐀',
    '𐐨a',
  ]);
  for (const [a, b] of ['aA', 'zZ', 'İi', 'ıI', 'ςΣ', 'ſS', 'ẞß', 'ᾀᾈ', '𐐀𐐨'].map((pair) => [
    ...pair,
  ])) {
    expect(caseInsensitiveOrder(a, b), a + b).toBe(0);
  }
  expect(() => caseInsensitiveOrder('a', 1)).toThrow(/strings, but got \["a", 1\]/);
});
