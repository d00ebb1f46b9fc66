import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import {
  checked,
  cursor,
  instanceOf,
  unmodifiable,
  UnsupportedOperationError,
  Vector,
} from '../../../src';
import { SUBJECTS } from '../../collections/contract/subjects';
import { boom, once } from '../../support/helpers';

const isNumber = instanceOf(Number);

describe('an array', () => {
  test.each([
    ['assignment', (a) => (a[1] = 'x'), '"x" at index 1'],
    ['assignment at the end', (a) => (a[3] = 'x'), '"x" at index 3'],
    ['push', (a) => a.push(4, 'x'), '"x" at index 4'],
    ['unshift', (a) => a.unshift(0, 'x'), '"x" at index 1'],
    ['splice', (a) => a.splice(-2, 2, 9, 'x'), '"x" at index 2'],
    ['fill', (a) => a.fill('x', 1), '"x" at index 1'],
    ['defineProperty', (a) => Object.defineProperty(a, 0, { value: 'x' }), '"x" at index 0'],
    [
      'defineProperty with no value',
      (a) => Object.defineProperty(a, 3, {}),
      'undefined at index 3',
    ],
    ['Object.assign', (a) => Object.assign(a, ['x']), '"x" at index 0'],
    ['a borrowed push', (a) => Array.prototype.push.call(a, 'x'), '"x" at index 3'],
    ['a greater length', (a) => (a.length = 5), 'undefined at index 3'],
    ['a gap', (a) => (a[5] = 1), 'undefined at index 3'],
    ['delete', (a) => delete a[1], 'undefined at index 1'],
    ["a callback's array", (a) => a.forEach((_, __, array) => array.push('x')), '"x" at index 3'],
    ['what a method returns', (a) => a.fill(1, 0, 1).sort().valueOf().push('x'), '"x" at index 3'],
  ])('refuses a bad value by %s, and is unchanged', (_, insert, place) => {
    const array = [1, 2, 3];
    expect(() => insert(checked(array, isNumber))).toThrow(
      new TypeError(`Refused ${place}: it fails instanceOf(Number)`),
    );
    expect(array).toEqual([1, 2, 3]);
  });

  test.each([
    ['pop', [], [1, 2, 3]],
    ['shift', [], [2, 3, 4]],
    ['splice', [0, 2], [3, 4]],
    ['splice', [1, 3, 9], [1, 9]],
  ])('a borrowed %s%j removes as it does from any array', (method, args, rest) => {
    const array = [1, 2, 3, 4];
    const removed = Array.prototype[method].apply(checked(array, isNumber), args);
    expect([array, removed]).toEqual([rest, [1, 2, 3, 4][method](...args)]);
  });

  test('can rearrange what it held before, checked or not', () => {
    expect([...checked(['x', 2, 1], isNumber).reverse().sort().copyWithin(0, 2)]).toEqual([
      'x',
      2,
      'x',
    ]);
  });

  test('refuses the back doors', () => {
    const view = checked([1], isNumber);
    expect(() => Object.defineProperty(view, 0, { get: () => 'x' })).toThrow(
      UnsupportedOperationError,
    );
    expect(() => Object.setPrototypeOf(view, { 5: 'x' })).toThrow(UnsupportedOperationError);
    expect(() => (view.push = () => {})).toThrow(UnsupportedOperationError);
  });

  test('is live, and takes good values as an array does', () => {
    const [array, model] = [
      [1, 2, 3],
      [1, 2, 3],
    ];
    const view = checked(array, isNumber);
    for (const [method, ...args] of [
      ['push', 4, 5],
      ['unshift', 0, -1],
      ['splice', 1, 2, 9],
      ['splice', 5],
      ['pop'],
      ['shift'],
      ['reverse'],
      ['copyWithin', 0, 1],
      ['fill', 7, 2],
    ]) {
      expect(view[method](...args), method).toEqual(model[method](...args));
    }
    view.length = 2;
    view[2] = 8;
    array.push(6);
    expect(view).toEqual([...model.slice(0, 2), 8, 6]);
    const lenient = checked([1], () => true);
    lenient.length = 3;
    expect(delete lenient[0]).toBe(true);
  });
});

test('a Map checks keys and values, and a Set its members', () => {
  const [map, set] = [new Map(), new Set()];
  const [mapView, setView] = [checked(map, instanceOf(String), isNumber), checked(set, isNumber)];
  expect(() => mapView.set('a', 1).set(2, 2)).toThrow(
    'Refused 2 as a key: it fails instanceOf(String)',
  );
  expect(() => mapView.forEach((_, __, inner) => inner.set('b', 'x'))).toThrow(
    'Refused "x" at key "b"',
  );
  expect(() => setView.add(1).add('x')).toThrow('Refused "x" as a member');
  expect(() => Map.prototype.set.call(mapView, 2, 2)).toThrow(TypeError);
  expect(() => Set.prototype.add.call(setView, 'x')).toThrow(TypeError);
  expect([map, set]).toEqual([new Map([['a', 1]]), new Set([1])]);
  expect([mapView.delete('a'), mapView.delete('a'), setView.clear(), map.size, set.size]).toEqual([
    true,
    false,
    undefined,
    0,
    0,
  ]);
});

test.each(SUBJECTS)(
  'a $name builder is guarded, and stays a builder',
  ({ of, item, add, isMap }) => {
    const builder = of([1]).toBuilder();
    const isSmall = (n) => n < 10;
    const view = isMap ? checked(builder, isSmall, instanceOf(String)) : checked(builder, isSmall);
    expect(add(view, 2).addAll(once([item(3)]))).toBe(view);
    expect(() => add(view, 10)).toThrow(
      /^Refused 10 (as a key|as a member|at index 3): it fails isSmall/,
    );
    expect(() => view.addAll(once([4, 10].map(item)))).toThrow(/^Refused 10/);
    expect(() => builder.addAll.call(view, [item(10)])).toThrow(TypeError);
    expect(() => Reflect.apply(view.valueOf, view, []).addAll([item(10)])).toThrow(/^Refused 10/);
    expect(() => view.__defineGetter__('self', Object.prototype.valueOf)).toThrow(TypeError);
    expect(view.self).toBeUndefined();
    if (isMap) expect(() => view.addAll([[4, 4]])).toThrow('Refused 4 at key 4');
    expect([view.size, view instanceof builder.constructor, [...unmodifiable(view)]]).toEqual([
      3,
      true,
      [...builder],
    ]);
    expect(view.build()).toEqual(of([1, 2, 3]));
  },
);

test("every way into a Vector's builder is guarded, a cursor too", () => {
  const view = checked(checked(Vector.of(1, 2).toBuilder(), isNumber), () => true);
  const it = cursor(view);
  it.next();
  for (const [insert, index] of [
    [() => view.set(1, 'x'), 1],
    [() => view.insert(2, 'x'), 2],
    [() => view.push(3, 'x'), 3],
    [() => view.unshift(0, 'x'), 1],
    [() => view.addAll(Vector.of(3, 'x')), 3],
    [() => it.set('x'), 0],
    [() => it.add('x'), 1],
  ]) {
    expect(insert).toThrow(`Refused "x" at index ${index}`);
  }
  it.add(9);
  expect(view.toArray()).toEqual([1, 9, 2]);
});

test.each([
  ['zod', z.object({ age: z.number() }), z.string().refine(async () => true)],
  [
    'valibot',
    v.object({ age: v.number() }),
    v.pipeAsync(
      v.string(),
      v.checkAsync(async () => true),
    ),
  ],
])('a %s schema is a guard, unless it is asynchronous', (_, schema, asyncSchema) => {
  const person = { age: 3, extra: true };
  const view = checked([], schema);
  view.push(person);
  expect(view[0]).toBe(person);
  expect(() => view.push({ age: 'old' })).toThrow(
    /^Refused \{"age": "old"\} at index 1: age: Invalid.*number/,
  );
  expect(() => view.push(5)).toThrow(/^Refused 5 at index 1: Invalid/);
  expect(() => checked([], asyncSchema).push('a')).toThrow(
    'Cannot check "a" at index 0: the guard is asynchronous',
  );
});

test('instanceOf matches primitives and instances', () => {
  const pairs = [
    [String, ''],
    [Number, NaN],
    [Boolean, false],
    [BigInt, 0n],
    [Symbol, Symbol()],
    [Date, new Date()],
    [Vector, Vector.of(1)],
  ];
  for (const [Class, value] of pairs) {
    expect(pairs.filter(([, other]) => instanceOf(Class)(other))).toEqual([[Class, value]]);
  }
  expect(() => instanceOf('Date')).toThrow(TypeError);
});

test('what cannot be written to, or is no guard, is refused', () => {
  for (const source of [Vector.of(1), new Int8Array(1), {}])
    expect(() => checked(source, isNumber)).toThrow(/Expected the source/);
  expect(() => checked([], 'number')).toThrow(
    /guard to be a predicate or a Standard Schema, but got "number"/,
  );
  expect(() => checked(new Map(), isNumber)).toThrow(/the value guard/);
  expect(() => checked([], async () => boom()).push(1)).toThrow(/asynchronous/);
});
