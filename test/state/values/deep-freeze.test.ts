import { runInNewContext } from 'node:vm';
import { produce as immerProduce } from 'immer';
import { expect, test } from 'vitest';
import * as P from '../../../src';
import { parse, stringify } from '../../../src/storage/json';
import { SUBJECTS } from '../../collections/contract/subjects';
import { boom, range } from '../../support/helpers';
import { randomInts, scaled } from '../../support/random';
import { randomEdits, randomState, textOf } from '../../support/states';

const { deepFreeze, HashMap, OrderedMap, SortedList, SortedMap, UndoHistory, Vector } = P;
const byId = (a, b) => a.id - b.id;
const rowsOf = (count) => range(count).map((id) => ({ id, tags: [id] }));
const isDeep = (row) => Object.isFrozen(row) && Object.isFrozen(row.tags);

test.each([
  ['an array', (rows) => rows],
  ['a frozen array', (rows) => Object.freeze([Object.freeze({ rows })])],
  [
    'a hidden field',
    (rows) => Object.defineProperty(Object.create(null), Symbol(), { value: rows }),
  ],
  ['a Vector', (rows) => Vector.from(rows.slice(1)).unshift(rows[0])],
  ['a SortedList', (rows) => SortedList.from(rows, byId)],
  ["a HashMap's values", (rows) => HashMap.from(rows.entries())],
  ["an OrderedMap's keys", (rows) => OrderedMap.from(rows.map((row) => [row, 0]))],
  ["a SortedMap's values", (rows) => SortedMap.from(rows.entries())],
  ['colliding keys', (rows) => P.HashSet.from(rows, { equals: Object.is, hash: () => 0 })],
  ['a SortedSet', (rows) => P.SortedSet.from(rows, byId)],
  ['a history', (rows) => rows.reduce((all, row) => all.commit(row), UndoHistory.of(0)).goTo(0)],
  ["a Map's keys", (rows) => new Map(rows.map((row) => [row, 0]))],
  ["a Map's values", (rows) => new Map(rows.entries())],
  ['a Set', (rows) => new Set(rows)],
  ['another realm', (rows) => runInNewContext('[{ set: new Set(rows) }]', { rows })],
])('it freezes all that is in %s', (_, hold) => {
  for (const rows of [rowsOf(3), rowsOf(200)]) {
    const value = hold(rows);
    expect(deepFreeze(value)).toBe(value);
    expect([Object.isFrozen(value), rows.every(isDeep)]).toEqual([true, true]);
  }
});

test('what a later version adds is frozen, even in a buffer that the versions share', () => {
  let list = Vector.empty();
  let map = HashMap.empty();
  for (const row of rowsOf(80)) {
    const other = { tags: [] };
    [list, map] = [deepFreeze(list.push(row)), deepFreeze(map.set(row.id, other))];
    expect([isDeep(row), isDeep(other)]).toEqual([true, true]);
  }
  const first = Vector.of(0);
  const later = {};
  first.push(later);
  deepFreeze(first);
  expect(Object.isFrozen(later)).toBe(false);
});

test('a native Map, Set or Date refuses writes, and reads as before', () => {
  const [map, set, date] = deepFreeze([new Map([[1, 2]]), new Set([1]), new Date(0)]);
  for (const write of [
    () => map.set(3, 4),
    () => map.delete(1),
    () => map.clear(),
    () => set.add(2),
    () => set.clear(),
    () => date.setTime(1),
    () => date.setUTCFullYear(1),
  ])
    expect(write).toThrow(P.UnsupportedOperationError);
  expect(() => set.delete(1)).toThrow('Cannot call delete on a frozen Set');
  expect([map, set, date]).toStrictEqual(
    structuredClone([new Map([[1, 2]]), new Set([1]), new Date(0)]),
  );
  const inner = {};
  deepFreeze(Object.freeze(new Set([inner])));
  expect(Object.isFrozen(inner)).toBe(true);
});

test('it leaves instances, functions, typed arrays, builders and views, and calls no getter', () => {
  const inner = {};
  const builder = Vector.builder().push(inner);
  const source = [inner];
  const left = [
    new (class {
      field = inner;
    })(),
    new (class extends Map {})([[1, inner]]),
    new (class extends Array {})(inner, inner),
    Object.assign(() => {}, { inner }),
    Uint8Array.of(1),
    builder,
    P.unmodifiable(source),
    P.checked(source, Boolean),
  ];
  deepFreeze([
    left,
    P.unmodifiable(new Set(source)),
    P.checked(builder, Boolean),
    {
      get field() {
        return boom();
      },
    },
  ]);
  expect([...left, inner, source].filter((value) => !Object.isExtensible(value))).toEqual([]);
  expect([deepFreeze(1), deepFreeze(null), deepFreeze(undefined)]).toEqual([1, null, undefined]);
});

test('it takes cycles, any depth, and shared parts', () => {
  const ring = { tags: [] };
  ring.tags.push(Vector.of(ring));
  let deep = ring;
  for (let i = 0; i < 20_000; i++) deep = i % 2 ? [deep, deep] : Vector.of(deep, deep);
  deepFreeze(P.nCopies(2e9, deep));
  expect(isDeep(ring)).toBe(true);
});

test('a draft is refused, nothing is frozen, and nothing is taken for frozen later', () => {
  for (const run of [P.produce, immerProduce]) {
    const rows = rowsOf(100);
    const holder = { draft: null, rows: Vector.from(rows) };
    run({ a: {} }, (draft) => {
      holder.draft = draft.a;
      expect(() => deepFreeze(holder)).toThrow(/Cannot freeze a draft/);
      expect(() => deepFreeze(draft)).toThrow(TypeError);
    });
    expect([holder, ...rows].some(Object.isFrozen)).toBe(false);
    holder.draft = null;
    deepFreeze(holder);
    expect(rows.every(isDeep)).toBe(true);
  }
});

test.each(SUBJECTS)('a frozen $name is edited as any other', ({ of }) => {
  for (const size of [3, 100]) {
    const frozen = deepFreeze(of(range(size)));
    expect(frozen.edit((builder) => builder.addAll(of(range(50, size))))).toEqual(
      of(range(size + 50)),
    );
    expect([frozen.at?.(1), frozen.hashCode()]).toEqual([
      of(range(size)).at?.(1),
      of(range(size)).hashCode(),
    ]);
  }
});

test('the deep functions give for frozen states what they give for others', () => {
  const results = (a, b) =>
    textOf(
      [
        P.patchDeep(a, P.diffDeep(a, b)),
        P.reconcile(a, b),
        P.toJS(a),
        parse(stringify(b)),
        UndoHistory.of(a).commit(b),
      ],
      true,
    );
  for (let seed = 0; seed < scaled(150); seed++) {
    const random = randomInts(seed);
    const a = randomState(random);
    const b = randomEdits(random, a, 3);
    const expected = results(a, b);
    expect(results(deepFreeze(a), deepFreeze(b))).toBe(expected);
  }
});

test('a recipe, a path and the codec work on frozen natives', () => {
  const make = () => ({ map: new Map([[1, { n: 1 }]]), set: new Set([1]), dates: [new Date(0)] });
  const recipe = (draft) => {
    draft.map.get(1).n++;
    draft.map.set(2, 2).delete(3);
    draft.set.add(2);
    draft.dates.push(1);
  };
  for (const use of [
    (state) => P.produce(state, recipe),
    (state) => P.setIn(state, ['map', 1, 'n'], 5),
    (state) => P.mergeDeep(state, { map: new Map([[3, 3]]) }),
    (state) => [P.toPlain(state), stringify(state), P.fromJS(state), P.diffDeep(state, make())],
  ])
    expect(use(deepFreeze(make()))).toEqual(use(make()));
});
