import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import * as P from '../../../src';
import { ABSENT, contentsOf, OWN_CONTAINER } from '../../../src/state/containers/container';
import { containerOf } from '../../../src/state/containers/container-of';

const pairs = Object.entries({ a: 1, b: 2 });

describe.each([
  ['Object', 'fields', false, { a: 1, b: 2 }, 'a'],
  ['Array', 'list', true, [1, 2], 0],
  ['Map', 'map', true, new Map(pairs), 'a'],
  ['Set', 'set', true, new Set([1, 2]), 1],
  ['Vector', 'list', true, P.Vector.of(1, 2), 0],
  ['SortedList', 'list', true, P.SortedList.of(1, 2), 0],
  ['HashMap', 'map', false, P.HashMap.from(pairs), 'a'],
  ['OrderedMap', 'map', true, P.OrderedMap.from(pairs), 'a'],
  ['SortedMap', 'map', true, P.SortedMap.from(pairs), 'a'],
  ['HashSet', 'set', false, P.HashSet.of(1, 2), 1],
  ['OrderedSet', 'set', true, P.OrderedSet.of(1, 2), 1],
  ['SortedSet', 'set', true, P.SortedSet.of(1, 2), 1],
])('%s', (name, shape, ordered, value, key) => {
  const container = containerOf(value);
  const childrenOf = (parent) => contentsOf(container, parent)[0].sort();

  test('is read', () => {
    expect(container).toMatchObject({ name, shape, ordered });
    expect(Object.isFrozen(container)).toBe(true);
    expect([container.size(value), container.get(value, key)]).toEqual([2, 1]);
    expect(container.get(value, shape === 'set' || shape === 'list' ? 9 : 'valueOf')).toBe(ABSENT);
  });

  test('is rewritten in its own kind, and not altered', () => {
    const versions = [container.set(value, key, 3), container.delete(value, key), value];
    expect(versions.map(childrenOf)).toEqual([[2, 3], [2], [1, 2]]);
    for (const version of versions) expect(containerOf(version)).toBe(container);
    const rebuilt = container.rebuild(versions[0], ...contentsOf(container, value));
    expect(rebuilt).toStrictEqual(value);
  });
});

test('rebuilding keeps a comparator, an equivalence and a null prototype', () => {
  const rebuild = (model, ...contents) => containerOf(model).rebuild(model, ...contents);
  for (const Class of [P.SortedSet, P.SortedList])
    expect([...rebuild(Class.from([5], P.reverseOrder()), [1, 2], [])]).toEqual([2, 1]);
  expect(rebuild(P.HashMap.empty(P.structural), ['x'], [[1]]).get([1])).toBe('x');
  expect(Object.getPrototypeOf(rebuild(Object.create(null), [1], ['a']))).toBeNull();
});

test('another realm has the same kinds, and a subclass or a builder is a leaf', () => {
  const foreign = runInNewContext('[{}, [], new Map(), new Set()]');
  expect([...foreign].map(containerOf)).toEqual([{}, [], new Map(), new Set()].map(containerOf));
  const instances = [Array, Map, Set].map((Base) => new (class extends Base {})());
  for (const leaf of [...instances, P.Vector.builder(), new Date(), null, 'a', () => {}])
    expect(containerOf(leaf)).toBeUndefined();
});

test('a class that brings its own container is on a path like any other', () => {
  class Box {
    constructor(content) {
      this.content = content;
    }
    get [OWN_CONTAINER]() {
      return { shape: 'map', get: (box) => box.content, set: (_, __, child) => new Box(child) };
    }
  }
  expect(P.updateIn([new Box(1)], [0, 'any'], (n) => n + 1)).toStrictEqual([new Box(2)]);
});

test('a conversion names the path of a cycle', () => {
  const root = { list: [] };
  root.list.push({ back: root });
  for (const convert of [P.toJS, P.fromJS])
    expect(() => convert(root)).toThrow(/^Cannot convert \$\.list\[0\]\.back: it is cyclic/);
});

test.each([1, 15, 16, 17, 40])('a cycle is told from a shared part %i levels down', (levels) => {
  const bury = (value) => Array.from({ length: levels }).reduce((inner) => [inner], value);
  const part = [];
  expect(P.toJS(P.fromJS(bury([part, part])))).toEqual(bury([[], []]));
  part.push(part);
  expect(() => P.fromJS(bury(part))).toThrow(/it is cyclic/);
});
