import { expect, test } from 'vitest';
import { caseInsensitiveOrder, comparing, SortedList, SortedMap, SortedSet } from '../../../src';
import { inspectSorted } from '../../support/btree';
import { ensure, ensureSame, Key, once, range } from '../../support/helpers';
import { check, programs } from '../../support/random';

test('four people, two with one surname, make a SortedSet of three and a SortedList of four', () => {
  const people = ['Ada Byron', 'Emily Brontë', 'Mary Shelley', 'Anne Brontë'];
  const bySurname = comparing((name) => name.split(' ')[1]);
  expect([...SortedSet.from(people, bySurname)]).toEqual([
    'Emily Brontë',
    'Ada Byron',
    'Mary Shelley',
  ]);
  expect([...SortedList.from(people, bySurname)]).toEqual([
    'Emily Brontë',
    'Anne Brontë',
    'Ada Byron',
    'Mary Shelley',
  ]);
});

test('keys that tie but are not equal make unequal collections', () => {
  for (const Class of [SortedSet, SortedList]) {
    const [lower, upper] = ['a', 'A'].map((key) => Class.from([key], caseInsensitiveOrder));
    expect(lower.equals(upper)).toBe(false);
  }
  const [one, two] = [1, 2].map((value) =>
    SortedMap.from([['a', value]], (a, b) => a.localeCompare(b)),
  );
  expect([one.equals(two), one.equals(SortedMap.fromObject({ a: 1 }))]).toEqual([false, true]);
});

test('deleteAt checks its index, and reduce counts its own', () => {
  const list = SortedList.of(5, 6, 7);
  for (const target of [list, list.toBuilder()]) {
    for (const index of [-1, 3, 0.5, NaN]) expect(() => target.deleteAt(index)).toThrow(RangeError);
  }
  expect(list.reduce((text, value, index) => `${text} ${value}@${index}`)).toBe('5 6@1 7@2');
  expect(list.delete(9)).toBe(list);
});

test('lists and builders that feed one another keep ties in the order they came', () => {
  const byTens = (a, b) => Math.floor(a.id / 10) - Math.floor(b.id / 10);
  const sorted = (...arrays) => arrays.flat().sort(byTens);
  const indexIn = (array, key) => array.findIndex((other) => other.equals(key));
  const without = (array, key) =>
    array.filter((_, i, all) => all[i].id !== key.id || i !== indexIn(all, key));
  /* Each takes a list or a builder, whose writes it wraps in `next`, and returns the new model too. */
  const operations = {
    add: (target, model, keys, next) => [
      keys.reduce((t, key) => next(t, t.add(key)), target),
      sorted(model, keys),
    ],
    addAll: (target, model, keys, next) => [
      next(target, target.addAll(once(keys))),
      sorted(model, keys),
    ],
    delete: (target, model, keys, next) => [
      keys.reduce((t, key) => next(t, t.delete(key)), target),
      keys.reduce(without, model),
    ],
    deleteAt: (target, model, keys, next) => {
      const [at, count] = [keys[0].id % (model.length + 1), keys.length];
      const gone = model.slice(at, at + count);
      return [gone.reduce((t) => next(t, t.deleteAt(at)), target), model.toSpliced(at, count)];
    },
    filter: (target, model, keys) => {
      const keep = (key, index) => (key.id + index) % 9 !== keys[0].id % 9;
      if (target.filter) return [target.filter(keep), model.filter(keep)];
      ensure(
        target.deleteWhere((...args) => !keep(...args)) ===
          model.length - model.filter(keep).length,
        'deleteWhere',
      );
      return [target, model.filter(keep)];
    },
    swap: (target, model) => [target.build ? target.build() : target.toBuilder(), model],
  };
  check(30, programs(operations, 40), (program) => {
    const pool = [[SortedList.empty(byTens), []]];
    for (const [name, pick, amount, x, y] of program) {
      const keys = range(1 + ((amount >> 2) % [3, 40, 200][amount % 3])).map(
        (i) => new Key((x + i * y) % 150),
      );
      const slot = pool.length - 1 - (pick % Math.min(pool.length, 3));
      const [target, model] = pool[slot];
      const made = operations[name](target, model, keys, (before, result) =>
        before.build ? before : result,
      );
      if (target.build && name !== 'swap') pool[slot] = made;
      else pool.push(made);
      const [result, expected] = made;
      const count = expected.filter((key) => key.equals(keys[0])).length;
      ensure(result.count(keys[0]) === count && result.has(keys[0]) === count > 0, 'count');
      ensure(result.build || result.indexOf(keys[0]) === indexIn(expected, keys[0]), 'indexOf');
    }
    const lists = pool.map(([target]) => target.build?.() ?? target);
    pool.forEach(([, model], i) => {
      inspectSorted(lists[i]);
      ensureSame([...lists[i]], model);
      const [other, otherModel] = [lists.at(i - 1), pool.at(i - 1)[1]];
      ensure(
        lists[i].equals(other) === (JSON.stringify(model) === JSON.stringify(otherModel)),
        'equals',
      );
    });
  });
});
