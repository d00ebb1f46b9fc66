import { enableMapSet, produce as immer } from 'immer';
import { describe, expect, test } from 'vitest';
import { HashMap, HashSet, produce, UndoHistory, Vector } from '../../../src';
import { createEntityAdapter } from '../../../src/adapters/redux';

enableMapSet();
const SYMBOL = Symbol('field');
const adapter = createEntityAdapter();

describe.each([
  ['Immer', immer],
  ['produce', produce],
])('a draft of %s that is put in an entity outlives its recipe', (_, run) => {
  test.each([
    ['a symbol field', (user) => ({ [SYMBOL]: user }), (held) => held[SYMBOL]],
    ['a frozen array', (user) => Object.freeze([user]), (held) => held[0]],
    ['the key of a Map', (user) => new Map([[user, 0]]), (held) => [...held.keys()][0]],
    ['a Set', (user) => new Set([user]), (held) => [...held][0]],
    ['a Vector', (user) => Vector.of(0, { user }), (held) => held.last().user],
    ['the key of a HashMap', (user) => HashMap.from([[user, 0]]), (held) => [...held.keys()][0]],
    ['a HashSet', (user) => HashSet.of([user]), (held) => [...held][0][0]],
    ['a history', (user) => UndoHistory.of({ user }), (held) => held.present.user],
    [
      'a cycle',
      (user, ring = { user }) => Object.assign(ring, { next: { ring } }),
      (held) => (held.next.ring === held ? held.user : undefined),
    ],
  ])('in %s', (_, hold, read) => {
    const next = run({ ...adapter.getInitialState(), user: { name: 'Ada' } }, (d) => {
      d.user.name = 'Bo';
      adapter.addOne(d, { id: 1, held: hold(d.user) });
      d.user.name = 'Cy';
    });
    expect(read(next.entities.get(1).held)).toEqual({ name: 'Bo' });
  });
});
