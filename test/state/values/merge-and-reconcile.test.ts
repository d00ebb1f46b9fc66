import { describe, expect, it } from 'vitest';
import {
  assign,
  current,
  diff,
  HashMap,
  HashSet,
  isDraft,
  mergeDeep,
  OrderedMap,
  OrderedSet,
  produce,
  reconcile,
  SortedList,
  SortedMap,
  toPlain,
  Vector,
} from '../../../src';
import { OWN_CONTAINER } from '../../../src/state/containers/container';
import { deepEquals } from '../../../src/state/equality/deep-equals';
import { range } from '../../support/helpers';
import { nest } from '../../support/nested-values';

const descending = (a, b) => b - a;

describe('assign', () => {
  it('copies only if a field changes', () => {
    const todo = Object.freeze({ title: 'Sweep', score: NaN });
    expect(assign(todo, { title: 'Sweep', score: NaN })).toBe(todo);
    expect(assign(todo, { title: 'Mop' })).toEqual({ title: 'Mop', score: NaN });
    expect(assign({}, { note: undefined })).toStrictEqual({ note: undefined });
    expect(Object.getPrototypeOf(assign(Object.create(null), { a: 1 }))).toBeNull();
  });

  it('refuses what a spread would ruin', () => {
    expect(() => assign(new Date(0), {})).toThrow(/the record to be a plain object, but got/);
    expect(() => assign({}, HashMap.empty())).toThrow(/the fields to be a plain object/);
  });
});

describe('mergeDeep', () => {
  it("merges objects and maps into each other, in the target's classes", () => {
    const target = {
      users: HashMap.fromObject({ kim: { age: 1, tags: ['a'] } }),
      ranks: SortedMap.from([[1, 'a']], descending),
      rest: {},
    };
    const result = mergeDeep(target, {
      users: { kim: new Map([['tags', ['b']]]) },
      ranks: new Map([[2, 'b']]),
    });
    expect(result.users).toStrictEqual(HashMap.fromObject({ kim: { age: 1, tags: ['b'] } }));
    expect([...result.ranks.keys()]).toEqual([2, 1]);
    expect(result.rest).toBe(target.rest);
    expect(mergeDeep(target, { users: { kim: { tags: ['a'] } } })).toBe(target);
  });

  it('names the place of a key that does not fit', () => {
    expect(() => mergeDeep({ a: {} }, { a: new Map([[true, 1]]) })).toThrow(
      new TypeError('Cannot merge $.a: the key true cannot name a field'),
    );
    expect(() => mergeDeep({ a: SortedMap.from([[1, 1]]) }, { a: { b: 1 } })).toThrow(
      /^Cannot merge \$\.a: .*"b"/,
    );
  });
});

describe('toPlain', () => {
  it('gives what JSON can keep, and copies no plain part', () => {
    const plain = { at: new Date(0), list: [[1]] };
    const result = toPlain({ plain, map: HashMap.from([[1, new Set([SortedList.of(2, 1)])]]) });
    expect(result).toStrictEqual({ plain, map: { 1: [[1, 2]] } });
    expect(result.plain).toBe(plain);
  });

  it('refuses a key that would be lost', () => {
    expect(() => toPlain([HashMap.from([[null, 1]])])).toThrow(
      new TypeError('Cannot convert $[0]: the key null cannot name a field'),
    );
    expect(() => toPlain(OrderedMap.empty().set(1, 1).set('1', 2))).toThrow(
      /key "1" names the same field as another/,
    );
  });
});

describe('reconcile', () => {
  const row = (id, version = 0) => ({ id, version, owner: { name: `owner ${id}` } });
  const ids = range(200);
  const LISTS = {
    array: (rows) => rows,
    Vector: (rows) => Vector.from(rows),
    Set: (rows) => new Set(rows),
    HashSet: (rows) => HashSet.from(rows),
    OrderedSet: (rows) => OrderedSet.from(rows),
    Map: (rows) => new Map(rows.map((each) => [each.id, each])),
    OrderedMap: (rows) => OrderedMap.from(rows.map((each) => [each.id, each])),
  };

  it.each(Object.entries(LISTS))('keeps the rows of a %s wherever they go', (_, make) => {
    const previous = make(ids.map((id) => row(id)));
    const old = new Set(previous.values());
    for (const order of [
      [-1, ...ids],
      [199, ...ids.slice(0, -1)],
      [...ids.slice(1), 0],
      ids.toReversed(),
    ]) {
      const next = make(order.map((id) => row(id)));
      const result = reconcile(previous, next);
      expect(deepEquals(result, next)).toBe(true);
      expect([...result.values()].filter((each) => !old.has(each))).toEqual(
        order[0] < 0 ? [row(-1)] : [],
      );
    }
  });

  it.each([Array, Vector])('keeps the parts of rows that all changed and shifted (%#)', (List) => {
    const previous = List.from(ids.map((id) => row(id)));
    const result = reconcile(previous, List.from([-1, ...ids].map((id) => row(id, 1))));
    expect(ids.every((id) => result.at(id + 1).owner === previous.at(id).owner)).toBe(true);
  });

  it('leaves a diff of only the change', () => {
    const previous = Vector.from(ids.map((id) => row(id)));
    const result = reconcile(
      previous,
      Vector.from([row(-1), ...ids.map((id) => row(id, +(id === 90)))]),
    );
    expect(diff(previous, result)).toEqual([
      { index: 0, deleteCount: 0, values: [row(-1)] },
      { index: 91, deleteCount: 1, values: [row(90, 1)] },
    ]);
  });

  it("takes the next value's class and comparator where they differ", () => {
    const previous = SortedMap.from([[1, row(1)]]);
    const result = reconcile(
      previous,
      SortedMap.from(
        [
          [1, row(1)],
          [2, row(2)],
        ],
        descending,
      ),
    );
    expect(result.comparator).toBe(descending);
    expect(result.get(1)).toBe(previous.get(1));
    expect(reconcile(SortedList.of(1, 2), SortedList.from([1, 2], descending)).toArray()).toEqual([
      2, 1,
    ]);
    expect(reconcile([1], Vector.of(1))).toStrictEqual(Vector.of(1));
  });

  it('loses no key to an equivalence that looks at identity', () => {
    const equivalence = { equals: (a, b) => a.to === b.to, hash: () => 0 };
    const to = [1];
    const next = HashSet.from([{ to: [1] }, { to, other: true }], equivalence);
    expect(deepEquals(reconcile(HashSet.from([{ to }], equivalence), next), next)).toBe(true);
  });

  it('honours what a class holds beside its children', () => {
    const container = {
      name: 'Reel',
      shape: 'list',
      ordered: true,
      size: (reel) => reel.frames.length,
      forEach: (reel, visit) => reel.frames.forEach((frame, i) => visit(frame, i)),
      rebuild: (model, frames) => new Reel(frames, model.position),
      sameFrame: (a, b) => a.position === b.position,
    };
    class Reel {
      constructor(frames, position) {
        Object.assign(this, { frames, position });
      }
      get [OWN_CONTAINER]() {
        return container;
      }
    }
    const previous = new Reel([[1], [2]], 0);
    expect(reconcile(previous, new Reel([[1], [2]], 0))).toBe(previous);
    const result = reconcile(previous, new Reel([[1], [2]], 1));
    expect([result.position, result.frames[1] === previous.frames[1]]).toEqual([1, true]);
  });
});

describe('every function', () => {
  it('takes __proto__ for a key like any other', () => {
    const text = '{"__proto__":{"polluted":true},"a":1}';
    const parsed = JSON.parse(text);
    for (const result of [
      assign({}, parsed),
      mergeDeep({}, parsed),
      mergeDeep(JSON.parse('{"__proto__":{}}'), parsed),
      reconcile(JSON.parse('{"__proto__":{"polluted":true}}'), parsed),
      toPlain(OrderedMap.fromObject(parsed)),
    ]) {
      expect(JSON.stringify(result)).toBe(text);
      expect(result.polluted).toBeUndefined();
    }
  });

  it('names a cycle', () => {
    const loop = (n) => {
      const node = { n };
      return Object.assign(node, { self: node });
    };
    expect(() => reconcile(loop(1), loop(2))).toThrow(/^Cannot reconcile \$.self: it is cyclic/);
    expect(() => mergeDeep(loop(1), loop(2))).toThrow(/^Cannot merge \$.self: it is cyclic/);
    expect(() => toPlain(loop(1))).toThrow(/^Cannot convert \$.self: it is cyclic/);
  });

  it('reads a shared part once', () => {
    for (const double of [
      (a) => ({ a, b: a }),
      (a) => Vector.of(a, a),
      (a) =>
        new Map([
          [1, a],
          [2, a],
        ]),
    ]) {
      const [a, b] = [nest(40, double, 1), nest(40, double, 2)];
      expect(deepEquals(reconcile(a, b), b) && deepEquals(mergeDeep(a, b), b)).toBe(true);
      expect(Object.keys(toPlain(a))).toHaveLength(2);
    }
  });

  it('reads a draft, and leaves it as it is', () => {
    const make = (n) => ({
      user: { n, pet: {} },
      map: HashMap.fromObject({ a: { n } }),
      list: Vector.of({ n }),
      native: new Map([['a', { n }]]),
    });
    const base = make(1);
    const result = produce(base, (draft) => {
      draft.user.n = 2;
      const before = current(draft);
      expect(assign(draft.user, { n: 2, pet: base.user.pet })).toBe(draft.user);
      expect(assign(draft.user, { n: 3 }).n).toBe(3);
      expect(mergeDeep(draft, { user: { n: 2 } })).toBe(draft);
      expect(mergeDeep(draft, make(3))).toEqual(make(3));
      expect(reconcile(draft, { ...make(1), user: make(2).user })).toBe(draft);
      expect(reconcile(draft, make(3))).toEqual(make(3));
      expect(reconcile(make(3), draft)).toEqual(before);
      expect(isDraft(toPlain([draft.user])[0])).toBe(false);
      expect(current(draft)).toEqual(before);
      draft.map = mergeDeep(draft.map, { a: { n: 4 } });
    });
    expect([result.map.get('a'), base]).toEqual([{ n: 4 }, make(1)]);
  });
});
