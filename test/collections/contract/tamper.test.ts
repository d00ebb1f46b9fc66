import { describe, expect, test } from 'vitest';
import { range } from '../../support/helpers';
import { SUBJECTS } from './subjects';

/** Every object that properties lead to, getters and inherited ones included, short of built-ins. */
function reachable(start) {
  const found = new Set();
  const visit = (value, depth) => {
    if (typeof value !== 'object' || value === null || found.has(value) || depth > 6) return;
    found.add(value);
    for (
      let owner = value;
      owner && owner !== Object.prototype;
      owner = Object.getPrototypeOf(owner)
    ) {
      if (owner === Array.prototype) continue;
      for (const key of Reflect.ownKeys(owner)) visit(value[key], depth + 1);
    }
  };
  visit(start, 0);
  return found;
}

function vandalise(target) {
  for (const key of Reflect.ownKeys(target)) {
    Reflect.set(target, key, key === 'length' ? 0 : 'spoilt');
    Reflect.deleteProperty(target, key);
  }
}

describe.each(SUBJECTS)('$name', ({ Class, of, item, add }) => {
  test.each([3, 200])('no walk over the properties of %i elements changes them', (size) => {
    const collection = of(range(size));
    const sibling = add(collection, size);
    const before = JSON.stringify([collection, sibling]);
    const handedOut = [collection.toArray(), [...collection], [...collection.entries()]];
    const roots = [collection, collection.toBuilder(), collection.values(), handedOut];
    const objects = reachable(roots);
    expect(objects.size).toBeGreaterThan(size);
    objects.forEach(vandalise);
    expect(JSON.stringify([collection, sibling])).toBe(before);
  });

  test('no static method gives a tree away', () => {
    const collection = of([1]);
    expect(() => Class.unwrap({}, collection)).toThrow(TypeError);
    expect(() => Class.unwrap(collection, collection)).toThrow(TypeError);
  });

  test.each([3, 32, 200])('does not adopt an input array of %i', (size) => {
    const input = range(size).map(item);
    const [collection, built] = [Class.from(input), Class.builder().addAll(input)];
    reachable(input).forEach(vandalise);
    expect(collection).toEqual(of(range(size)));
    expect(built.build()).toEqual(collection);
  });

  test('takes no array from a subclass', () => {
    const made = [];
    class Spy extends Array {
      constructor(...args) {
        super(...args);
        made.push(this);
      }
    }
    const collection = Class.from(Spy.from(range(100).map(item)));
    made.forEach(vandalise);
    expect(collection).toEqual(of(range(100)));
  });

  test('the shared empty instance is frozen, and stays empty', () => {
    expect(Object.isFrozen(Class.empty())).toBe(true);
    add(Class.empty(), 1);
    add(Class.builder(), 2);
    expect(add(Class.empty(), 3).toArray()).toEqual([item(3)]);
  });

  test('works when frozen', () => {
    const collection = Object.freeze(of(range(40)));
    expect(collection.hashCode()).toBe(of(range(40)).hashCode());
    expect(add(collection, 40).size).toBe(41);
  });
});
