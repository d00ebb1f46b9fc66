import { expect, test } from 'vitest';
import {
  diffDeep,
  HashMap,
  HashSet,
  OrderedMap,
  OrderedSet,
  patchDeep,
  SortedList,
  SortedMap,
  SortedSet,
  UndoHistory,
  Vector,
} from '../../../src';
import { DeepDiff } from '../../../src/state/deep/diff-deep';
import { parse, stringify } from '../../../src/storage/json';
import { ensure } from '../../support/helpers';
import { randomInts, scaled } from '../../support/random';
import {
  largeStates,
  randomEdits,
  randomReshaping,
  randomState,
  textOf,
} from '../../support/states';

const sent = (value) => parse(stringify(value));

test.each([
  ['diffDeep', diffDeep, false],
  ['the diff for storage', (a, b) => new DeepDiff(a, b, { forStorage: true }).finish(), true],
])('%s keeps a replica in step over a pool of related and unrelated states', (_, diff, exact) => {
  const random = randomInts();
  for (let round = 0; round < scaled(10); round++) {
    const pool = [randomState(random), randomState(random)];
    let state = pool[0];
    let replica = sent(state);
    for (let step = 0; step < 25; step++) {
      const source = random(4) > 0 ? state : pool[random(pool.length)];
      const next = randomEdits(random, random(8) === 0 ? sent(source) : source, random(6));
      const [before, after] = [textOf(state, exact), textOf(next, exact)];
      const changes = diff(state, next);
      const label = `round ${round}, step ${step}`;
      if (!exact) ensure((changes.length === 0) === (before === after), `${label}: changes`);
      expect(textOf(patchDeep(state, changes), exact), label).toBe(after);
      expect(textOf((replica = patchDeep(replica, sent(changes))), exact), label).toBe(after);
      ensure(textOf(state, exact) === before, `${label}: the base was altered`);
      pool.push((state = next));
    }
  }
});

test('large containers are kept in step, whether or not the versions are related', () => {
  const random = randomInts(2);
  for (let round = 0; round < scaled(1); round++)
    for (const state of largeStates(random, 100 + random(scaled(200)))) {
      const replica = sent(state);
      const next = randomEdits(random, state, 1 + random(12));
      for (const base of [state, replica])
        for (const forStorage of [false, true]) {
          const changes = new DeepDiff(base, next, { forStorage }).finish();
          expect(textOf(patchDeep(replica, sent(changes)), forStorage)).toBe(
            textOf(next, forStorage),
          );
        }
    }
});

test('the changes of many steps can be applied as one list', () => {
  const random = randomInts(1);
  for (let round = 0; round < scaled(15); round++) {
    const first = randomState(random);
    const changes = [];
    let state = first;
    for (let step = 0; step < 20; step++)
      changes.push(...diffDeep(state, (state = randomEdits(random, state, 2))));
    expect(textOf(patchDeep(sent(first), sent(changes)))).toBe(textOf(state));
  }
});

test.each([HashMap, HashSet, OrderedMap, OrderedSet, SortedMap, SortedSet, SortedList])(
  'a replica follows changes of comparator, equivalence, key type and size: %o',
  (Class) => {
    const random = randomInts(3);
    const places = [
      (each) => each,
      (each) => ({ each }),
      (each) => [each, Class.empty()],
      (each) => Vector.of({ id: 1, each }, { id: 2 }),
      (each) => HashSet.of(each, 1),
      (each) => UndoHistory.of(each),
    ];
    for (const place of places)
      for (const forStorage of [false, true]) {
        let collection = Class.empty();
        let replica = sent(place(collection));
        for (let step = 0; step < scaled(12); step++) {
          const before = place(collection);
          const after = place((collection = randomReshaping(random, collection)));
          const changes = new DeepDiff(before, after, { forStorage }).finish();
          replica = patchDeep(replica, sent(changes));
          expect(textOf(replica, forStorage)).toBe(textOf(after, forStorage));
          if (!forStorage && textOf(before) === textOf(after)) expect(changes).toEqual([]);
        }
      }
  },
);
