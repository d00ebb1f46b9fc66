import assert from 'node:assert';
import { inspect } from 'node:util';
import { describe, expect, test } from 'vitest';
import { equals, hash, isCollection } from '../../../src';
import { boom, onCall, range } from '../../support/helpers';
import { routes, SUBJECTS } from './subjects';

const SIZES = [0, 1, 5, 33, 1100];
const byNumber = (a, b) => a - b;
const IteratorPrototype = Object.getPrototypeOf(Object.getPrototypeOf([].values()));

describe.each(SUBJECTS)('$name', (subject) => {
  const { Class, name, of, item, add, numberOf, numberIn } = subject;
  const transform = ['map', 'mapValues', 'filter'].find((method) => method in Class.prototype);

  describe.each(routes(subject))('from %s', (_, make) => {
    test.each(SIZES)('reads back %i elements', (size) => {
      const collection = make(size);
      subject.inspect(collection);
      const items = collection.toArray();
      const numbers = items.map(numberOf);
      expect(subject.unordered ? numbers.toSorted(byNumber) : numbers).toEqual(range(size));
      expect(items).toEqual(numbers.map(item));
      expect([collection.size, collection.isEmpty()]).toEqual([size, size === 0]);
      expect([...collection]).toEqual(items);
      expect(collection.toJSON()).toEqual(items);

      const calls = numbers.map(subject.arguments);
      const entries = calls.map(([value, key = value]) => [key, value]);
      expect([...collection.entries()]).toEqual(entries);
      expect([...collection.keys()]).toEqual(entries.map(([key]) => key));
      expect([...collection.values()]).toEqual(entries.map(([, value]) => value));
      for (const method of ['forEach', 'some', 'every', 'find', 'filter']) {
        const seen = [];
        collection[method]((...args) => (seen.push(args), method === 'every'));
        expect(seen, method).toEqual(calls);
      }
      expect(collection.reduce((seen, ...args) => (seen.push(args), seen), [])).toEqual(calls);
    });

    test.each(SIZES)(
      'of %i elements is equal to the same by another route, and to no other',
      (size) => {
        const [collection, same] = [make(size), of(range(size))];
        expect(collection.equals(same) && same.equals(collection)).toBe(true);
        expect(hash(collection)).toBe(same.hashCode());
        expect(collection).toEqual(same);
        expect(collection).toStrictEqual(same);
        assert.deepStrictEqual(collection, same);
        for (const other of [of(range(size + 1)), of([...range(size - 1), size + 7])]) {
          expect(collection.equals(other) || other.equals(collection)).toBe(false);
          expect(collection.hashCode()).not.toBe(other.hashCode());
          expect(collection).not.toEqual(other);
          expect([collection]).not.toContainEqual(other);
          expect(() => assert.deepStrictEqual(collection, other)).toThrow();
        }
      },
    );

    test('returns itself when nothing changes', () => {
      for (const collection of SIZES.map(make)) {
        expect(collection.filter(() => true)).toBe(collection);
        expect(collection.edit(() => {})).toBe(collection);
        expect(collection.edit((builder) => builder.addAll([]).deleteWhere(() => false))).toBe(
          collection,
        );
        expect(collection.toBuilder().build()).toBe(collection);
        expect(collection[transform]((x) => (transform === 'filter' ? true : x))).toBe(collection);
        expect(Class.from(collection)).toBe(collection);
        expect(collection.clear()).toBe(Class.empty());
      }
    });
  });

  test('searches stop at the first answer', () => {
    const collection = of(range(100));
    const target = numberOf(collection.toArray()[70]);
    let calls = 0;
    const isTarget = (...args) => (calls++, numberIn(...args) === target);
    expect(collection.find(isTarget)).toEqual(item(target));
    expect(collection.some(isTarget)).toBe(true);
    expect(collection.every((...args) => !isTarget(...args))).toBe(false);
    expect(calls).toBe(3 * 71);
    expect(collection.find(() => false)).toBeUndefined();
    expect([collection.some(() => 0), collection.every(() => 1)]).toEqual([false, true]);
  });

  test('reduce starts from the first value when given no other', () => {
    const collection = of(range(3, 1));
    expect(collection.reduce((a, b) => `${a}${b}`)).toBe([...collection.values()].join(''));
    expect(Class.empty().reduce(boom, undefined)).toBeUndefined();
    expect(collection.reduce((a) => a, undefined)).toBeUndefined();
    expect(() => Class.empty().reduce(boom)).toThrow(/empty collection/);
  });

  test('equals nothing of another kind', () => {
    const collection = of([1, 2]);
    const others = SUBJECTS.filter((other) => other !== subject).map((other) => other.of([1, 2]));
    for (const other of [
      ...others,
      collection.toArray(),
      collection.toBuilder(),
      null,
      undefined,
      2,
    ]) {
      expect(equals(collection, other)).toBe(false);
    }
    expect([collection, collection.toBuilder(), [], null].map(isCollection)).toEqual([
      true,
      false,
      false,
      false,
    ]);
  });

  test('its iterators are built-in ones, and stay finished', () => {
    for (const source of [of([1]), of([1]).toBuilder()]) {
      for (const method of [Symbol.iterator, 'keys', 'values', 'entries']) {
        const iterator = source[method]();
        expect(Object.prototype.isPrototypeOf.call(IteratorPrototype, iterator)).toBe(true);
        expect([...iterator]).toHaveLength(1);
        expect(iterator.next()).toEqual({ value: undefined, done: true });
        // No state shows. An iterator that keeps it in a closure has that function as its own.
        expect(Reflect.ownKeys(iterator).filter((key) => key !== 'next')).toEqual([]);
      }
    }
  });

  test('prints its name and at most 100 items', () => {
    const [open, close] = subject.brackets;
    const one = subject.isMap ? '1 => "v1"' : '1';
    expect(Object.prototype.toString.call(of([]))).toBe(`[object ${name}]`);
    expect(Object.prototype.toString.call(Class.builder())).toBe(`[object ${name}Builder]`);
    expect(`${of([1])}`).toBe(`${name} ${open}${one}${close}`);
    expect(inspect(of([1]))).toBe(`${name} ${open}${one.replaceAll('"', "'")}${close}`);
    expect(inspect(of([1]).toBuilder())).toBe(inspect(of([1])).replace(name, `${name}Builder`));
    expect(inspect([[[of([1])]]])).toBe(`[ [ [ [${name}] ] ] ]`);
    for (const print of [String, (value) => inspect(value, { breakLength: Infinity })]) {
      expect(print(of(range(100)))).not.toContain('more');
      expect(
        print(of(range(250)))
          .split(', ')
          .slice(100),
      ).toEqual([`... 150 more${close}`]);
    }
  });

  test('refuses arguments of the wrong type, even when empty', () => {
    for (const method of ['forEach', 'reduce', 'some', 'every', 'find', 'filter', 'edit']) {
      expect(() => Class.empty()[method]('oops'), method).toThrow(/a function, but got "oops"/);
    }
    for (const bad of [undefined, null, 5, {}]) expect(() => Class.from(bad)).toThrow(TypeError);
    expect(() => of([1]).edit(async () => {})).toThrow(/synchronous/);
    expect(() => new Class()).toThrow(/not with new/);
    expect(() => new (Class.builder().constructor)()).toThrow(/not with new/);
  });

  test('a callback that throws or calls back in harms nothing', () => {
    const collection = of(range(200));
    for (const method of ['filter', 'forEach', transform]) {
      expect(() => collection[method](onCall(150, boom, () => false))).toThrow('boom');
    }
    const isEven = (...args) => numberIn(...args) % 2 === 0;
    const reenter = () => add(collection.filter(isEven), 999).hashCode();
    const evens = collection.filter(onCall(77, reenter, isEven));
    expect(evens).toEqual(of(range(100).map((n) => 2 * n)));
    expect(collection).toEqual(of(range(200)));
  });
});
