import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import {
  caseInsensitiveOrder,
  checked,
  containsAll,
  disjoint,
  hash,
  HashSet,
  OrderedSet,
  removeAll,
  retainAll,
  SortedSet,
  unmodifiable,
  Vector,
} from '../../../src';
import { boom } from '../../support/helpers';

const anyCase = {
  equals: (a, b) => a.toLowerCase() === b.toLowerCase(),
  hash: (text) => hash(text.toLowerCase()),
};
class AnyCaseSet extends Set {
  has(text) {
    return super.has(text.toLowerCase());
  }
}

test('a set of any kind is asked with its own has', () => {
  const ours = [
    SortedSet.from(['admin'], caseInsensitiveOrder),
    HashSet.from(['admin'], anyCase),
    OrderedSet.from(['admin'], anyCase),
  ];
  const forms = (set) => [
    set,
    set.toBuilder(),
    checked(set.toBuilder(), () => true),
    unmodifiable(set),
  ];
  for (const set of [...ours.flatMap(forms), new AnyCaseSet(['admin'])]) {
    expect(removeAll(['ADMIN', 'kim', null], set).toArray()).toEqual(['kim', null]);
    expect(retainAll(['ADMIN', 'kim', null], set).toArray()).toEqual(['ADMIN']);
    expect([containsAll(set, ['ADMIN']), containsAll(['ADMIN'], set)]).toEqual([true, false]);
    expect([disjoint(set, ['ADMIN']), disjoint(['ADMIN'], set)]).toEqual([false, false]);
    // Of two sets, the first is asked.
    const exact = new Set(['ADMIN']);
    expect([disjoint(set, exact), disjoint(exact, set)]).toEqual([false, true]);
  }
});

test('a native Set of any realm goes by identity, and is not read through', () => {
  for (const set of [new Set(), runInNewContext('new Set()')]) {
    set.add(Vector.of(1))[Symbol.iterator] = boom;
    expect(removeAll([Vector.of(1)], set).size).toBe(1);
  }
  expect(removeAll([Vector.of(1)], [Vector.of(1)]).size).toBe(0);
});

test("a set's own failure is passed on", () => {
  expect(() => removeAll([1], Object.assign(new Set(), { has: boom }))).toThrow('boom');
});
