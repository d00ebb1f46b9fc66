/* The deep functions, called inside a recipe. */
import { describe, expect, test } from 'vitest';
import {
  HashMap,
  mergeDeep,
  OrderedSet,
  patchDeep,
  produce,
  reconcile,
  SortedMap,
  Vector,
} from '../../../src';
import { stringify } from '../../../src/storage/json';

const make = () => ({ part: { kept: { n: 1 }, list: [1] } });

describe.each([
  ['mergeDeep into a draft', (part) => mergeDeep(part, { list: [2] })],
  ['mergeDeep into a copy of one', (part) => mergeDeep({ part }, { part: { list: [2] } }).part],
  ['mergeDeep from a draft', (part) => Object.assign(mergeDeep({}, part), { list: [2] })],
  ['reconcile with a draft', (part) => reconcile(part, { kept: { n: 1 }, list: [2] })],
  ['reconcile to a draft', (part) => Object.assign(reconcile({}, part), { list: [2] })],
  ['patchDeep', (part) => patchDeep(part, [{ type: 'set', path: ['list', 0], value: 2 }])],
  [
    'patchDeep of a copy',
    (part) => patchDeep({ part }, [{ type: 'set', path: ['part', 'list', 0], value: 2 }]).part,
  ],
])('the result of %s', (_, change) => {
  test('can be written to without altering the base', () => {
    const base = make();
    const next = produce(base, (draft) => {
      const part = change(draft.part);
      part.kept.n++;
      draft.part = part;
      draft.part.kept.n++;
    });
    expect(next).toStrictEqual({ part: { kept: { n: 3 }, list: [2] } });
    expect(base).toStrictEqual(make());
  });

  test('shares what is left alone', () => {
    const base = make();
    const next = produce(base, (draft) => void (draft.part = change(draft.part)));
    expect(next.part.kept).toBe(base.part.kept);
  });
});

test('patchDeep leaves the drafts within its argument as they are', () => {
  const base = { set: OrderedSet.of(1, 2), list: Vector.of({ n: 1 }) };
  const next = produce(base, ({ set, list }) => {
    const patched = patchDeep({ added: set, moved: set, list }, [
      { type: 'add', path: ['added', 3] },
      { type: 'move', path: ['moved', 2], index: 0 },
      { type: 'splice', path: ['list'], index: 1, deleteCount: 0, values: [0] },
    ]);
    patched.list.get(0).n++;
    expect([...patched.added, ...patched.moved, patched.list.size]).toEqual([1, 2, 3, 2, 1, 2]);
  });
  expect(next).toBe(base);
  expect(base.list.get(0)).toEqual({ n: 1 });
});

test('a draft is stored as it stands', () => {
  const base = {
    map: HashMap.fromObject({ a: { n: 1 } }),
    rest: [SortedMap.fromObject({ b: 1 }), OrderedSet.of(1), Vector.of(1), new Map([[1, {}]])],
  };
  let text;
  const next = produce(base, (draft) => {
    draft.map.get('a').n++;
    text = stringify(draft);
  });
  expect(text).toBe(stringify(next));
});
