import { describe, expect, it } from 'vitest';
import {
  HashMap,
  HashSet,
  OrderedMap,
  OrderedSet,
  produce,
  SortedList,
  SortedMap,
  Vector,
} from '../../../src';
import { deepEquals } from '../../../src/state/equality/deep-equals';
import { Key, range } from '../../support/helpers';
import { nest } from '../../support/nested-values';

describe('deepEquals', () => {
  it.each([
    ['NaN', () => NaN, 0],
    ['a value object', () => new Key(1), new Key(2)],
    ['a Date', () => new Date(5), new Date(6)],
    ['an invalid Date', () => new Date(NaN), new Date(6)],
    ['a RegExp', () => /a/g, /a/],
    ['a URL', () => new URL('file:///a'), new URL('file:///b')],
    ['a typed array', () => Uint8Array.of(1), Int8Array.of(1)],
    ['a Buffer', () => Buffer.of(1), Uint8Array.of(1)],
    ['an undefined field', () => ({ a: undefined }), { b: undefined }],
    ['a symbol field', () => ({ [Symbol.for('a')]: [1] }), { [Symbol.for('a')]: [2] }],
    ['a Vector', () => Vector.of({}), [{}]],
    ['a native Set', () => new Set([[1], [2]]), new Set([[2], [1]])],
    ['an OrderedSet', () => OrderedSet.from(range(50)), OrderedSet.from(range(50).reverse())],
    ['a SortedList', () => SortedList.of(new Date(1)), SortedList.of(new Date(2))],
    ['twins in a HashSet', () => HashSet.of([1], [1], [2]), HashSet.of([1], [2], [2])],
    [
      'object keys',
      () => HashMap.from(range(50).map((i) => [{ i }, i])),
      HashMap.from(range(50).map((i) => [{ i }, -i])),
    ],
  ])('judges %s', (_, make, other) => {
    expect(deepEquals(make(), make())).toBe(true);
    expect(deepEquals(make(), other)).toBe(false);
    expect(deepEquals(other, make())).toBe(false);
  });

  it('goes by the keys themselves, whatever the equivalence or comparator', () => {
    const anyCase = { equals: (a, b) => a.toLowerCase() === b.toLowerCase(), hash: () => 0 };
    const map = (key, equivalence?) => HashMap.from([[key, [1]]], equivalence);
    expect(deepEquals(map('a', anyCase), map('a'))).toBe(true);
    expect(deepEquals(map('a', anyCase), map('A', anyCase))).toBe(false);
    expect(
      deepEquals(
        SortedMap.from([[1, []]], (a, b) => b - a),
        SortedMap.from([[1, []]]),
      ),
    ).toBe(true);
  });

  it('reads drafts', () => {
    produce({ map: OrderedMap.from([['a', { n: 1 }]]) }, (draft) => {
      draft.map.get('a').n = 2;
      expect(deepEquals([draft.map], [OrderedMap.from([['a', { n: 2 }]])])).toBe(true);
    });
  });

  it('reads a shared part once, and names a cycle', () => {
    const doubled = () => nest(200, (a) => ({ a, b: Vector.of(a) }), 1);
    expect(deepEquals(doubled(), doubled())).toBe(true);
    const [a, b] = [{ list: [] }, { list: [] }];
    a.list.push(a);
    b.list.push(b);
    expect(() => deepEquals(a, b)).toThrow('Cannot compare $.list[0]: it is cyclic');
  });
});
