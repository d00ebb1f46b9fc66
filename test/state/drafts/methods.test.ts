import { describe, expect, test } from 'vitest';
import * as lib from '../../../src';
import { draftsIn, frozen, outcomeOf, partsOf } from './support';

const { comparing, isCollection, isDraft, produce } = lib;

const WRITES =
  'set update push pop shift unshift insert deleteAt splice fill reverse sort sortBy add addAll delete deleteAll merge clear'.split(
    ' ',
  );

const items = frozen([3, 1, 4, 2].map((id) => ({ id })));
const byId = comparing((item) => item?.id ?? 0);
const stranger = frozen({ id: 9 });
const numbered = items.map((item, i) => [i, item]);
const selfKeyed = items.map((item, i) => [item, items[3 - i]]);

const SAMPLES = {
  Vector: lib.Vector.from(items),
  'empty Vector': lib.Vector.empty(),
  HashMap: lib.HashMap.from(numbered),
  'HashMap with object keys': lib.HashMap.from(selfKeyed, lib.structural),
  OrderedMap: lib.OrderedMap.from(numbered),
  'empty OrderedMap': lib.OrderedMap.empty(),
  SortedMap: lib.SortedMap.from(numbered),
  'SortedMap with object keys': lib.SortedMap.from(selfKeyed, byId),
  HashSet: lib.HashSet.from(items),
  OrderedSet: lib.OrderedSet.from(items),
  SortedSet: lib.SortedSet.from(items, byId),
  SortedList: lib.SortedList.from(items, byId),
};

/** Tried on every method, so that each meets arguments that suit it and many that do not. */
const ARGUMENTS: (() => unknown[])[] = [
  () => [],
  () => [1],
  () => [-1],
  () => [9],
  () => [1, 3],
  () => [1, stranger],
  () => [1, items[1]],
  () => [1, 1, stranger],
  () => [1, 7, stranger],
  () => [1, () => stranger],
  () => [1, 3, (part) => part.reverse()],
  () => [stranger],
  () => [stranger, 1, 3],
  () => [items[2]],
  () => [{ id: 4 }, stranger],
  () => [items[1], items[2]],
  () => [{ from: 1 }],
  () => [[items[0], stranger]],
  () => [[items[0], stranger].values()],
  () => [
    [
      [1, stranger],
      [7, stranger],
      [7, items[0]],
    ],
    (a, b) => ({ id: a.id * 10 + b.id }),
  ],
  () => [[[1, stranger]].values()],
  () => [(item) => item?.id > 2],
  () => [(item) => item],
  () => [(item) => lib.Vector.of(item, item)],
  () => [(item) => item.id, lib.reverseOrder()],
  () => [(a, b) => (a.id ?? a) - (b.id ?? b) || 0],
  () => [(a, b) => (b.id ?? b) - (a.id ?? a) || 0],
  () => [(list, ...rest) => [...list, rest], []],
  () => [(builder) => void builder.clear()],
];

/** The same objects at each call. An iterator is rewound. */
function repeatable(make) {
  const args = make();
  if (!args[0]?.next) return () => args;
  const values = [...args[0]];
  let source;
  const iterator = { next: () => source.next(), [Symbol.iterator]: () => iterator };
  return () => ((source = values.values()), [iterator]);
}

function methodsOf(value) {
  const names = new Set([Symbol.iterator]);
  for (
    let at = Object.getPrototypeOf(value);
    at !== Object.prototype;
    at = Object.getPrototypeOf(at)
  )
    for (const name of Object.getOwnPropertyNames(at))
      if (name !== 'constructor' && Object.getOwnPropertyDescriptor(at, name)!.value)
        names.add(name);
  return [...names];
}

/** An answer as plain data, read while the recipe runs. */
function read(value) {
  if (Object.getOwnPropertyDescriptor(Object(value), 'next')?.enumerable) return 'argument';
  if (typeof value !== 'object' || value === null) return value;
  const parts = Symbol.iterator in value ? [...value] : Object.entries(value);
  return [value[Symbol.toStringTag]?.replace(/.*Iterator/, '') || '', ...parts.map(read)];
}

/** What `read` gives for the answer, and whether an item of the base is in it undrafted. */
function examine(answer) {
  const parts = answer?.next || (answer?.build && !isDraft(answer)) ? [...answer] : answer;
  const leaks = items.some((item) => partsOf(parts).has(item));
  return { answer: parts === answer ? read(answer) : ['', ...parts.map(read)], leaks };
}

describe.each(Object.keys(SAMPLES))('the draft of a %s', (sample) => {
  const real = SAMPLES[sample];
  const each = (value, check) =>
    methodsOf(value).forEach((name) =>
      ARGUMENTS.forEach((make) => check(name, repeatable(make), `${String(name)} ${make}`)),
    );
  const contents = (value) => read([...value]);

  test('answers, changes and fails as the collection does', () => {
    each(real, (name, make, label) => {
      const expected = outcomeOf(() => real[name](...make()));
      let actual;
      const result = produce(real, (d) => {
        actual = outcomeOf(() => {
          const answer = d[name](...make());
          if (WRITES.includes(name)) expect(answer === d, label).toBe(true);
          return name === 'toBuilder' ? { answer: contents(answer) } : examine(answer);
        });
      });
      if (expected.error) expect(actual.error, label).toBe(expected.error);
      else if (name === 'toBuilder') expect(actual.value.answer).toEqual(contents(real));
      else
        expect(actual.value?.answer, label + actual.error).toEqual(examine(expected.value).answer);
      const isEcho = make().some((argument) => items.some((item) => partsOf(argument).has(item)));
      if (!isEcho) expect(actual.value?.leaks, label).toBeFalsy();

      const next = WRITES.includes(name) && !expected.error ? expected.value : real;
      expect(read(result), label).toEqual(read(next));
      if (next === real) expect(result === real, label).toBe(true);
      expect(draftsIn(result), label).toBe(0);
    });
  });

  test('gives collections that can be the result', () => {
    each(real, (name, make, label) => {
      const { value } = outcomeOf(() => real[name](...make()));
      if (!isCollection(value)) return;
      const { part } = produce({ part: real }, (d) => void (d.part = d.part[name](...make())));
      expect([read(part), draftsIn(part)], label).toEqual([read(value), 0]);
      if (value === real) expect(part === real, label).toBe(true);
    });
  });

  test('shows callbacks only drafts', () => {
    for (const name of methodsOf(real).filter((name) => name !== 'withComparator')) {
      const seen = [];
      const spy = (...args) => (seen.push(...args), 0);
      for (const args of [[spy], [1, spy], [numbered, spy]])
        outcomeOf(() => produce(real, (d) => void d[name](...args)));
      expect(
        items.some((item) => seen.includes(item)),
        String(name),
      ).toBe(false);
    }
  });

  test('has a builder that works as the real one does, and hands out drafts', () => {
    each(real.toBuilder(), (name, make, label) => {
      // As in an array's draft, an element is found by its draft.
      if (sample === 'Vector' && /includes|ndexOf/.test(String(name))) return;
      const use = (builder) => {
        const answer = builder[name](...make());
        return answer === builder ? 'itself' : examine(answer);
      };
      let expected, actual;
      const next = real.edit((builder) => void (expected = outcomeOf(() => use(builder))));
      const result = produce(real, (d) =>
        d.edit((builder) => void (actual = outcomeOf(() => use(builder)))),
      );
      expect([actual.error, actual.value?.answer], label).toEqual([
        expected.error,
        expected.value?.answer,
      ]);
      const isEcho = make().some((argument) => items.some((item) => partsOf(argument).has(item)));
      if (!isEcho) expect(actual.value?.leaks, label).toBeFalsy();
      expect([read(result), draftsIn(result)], label).toEqual([read(next), 0]);
    });
  });
});

test.each(['HashSet', 'OrderedSet', 'SortedSet', 'SortedList', 'SortedMap with object keys'])(
  'what decides a place in a %s refuses writes',
  (sample) => {
    const pick = (collection) => [...collection.entries()][0].find((part) => part.id);
    for (const route of [(d) => d, (d) => d.toBuilder(), (d) => d.filter(() => true)])
      expect(() => produce(SAMPLES[sample], (d) => void pick(route(d)).id++)).toThrow(
        /decides where it is stored/,
      );
  },
);

test('keys that are equal but not the same lead to one draft', () => {
  const base = lib.SortedMap.from([['a', { n: 0 }]], lib.caseInsensitiveOrder);
  const result = produce(base, (d) => {
    d.get('A')!.n++;
    d.get('a')!.n++;
    d.edit((builder) => void builder.get('A')!.n++);
  });
  expect([...result]).toEqual([['a', { n: 3 }]]);
});
