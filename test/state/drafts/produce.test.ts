import { createRequire } from 'node:module';
import { runInNewContext } from 'node:vm';
import * as development from 'immer';
import { describe, expect, test } from 'vitest';
import * as lib from '../../../src';
import { OWN_CONTAINER } from '../../../src/state/containers/container';
import { containerOf } from '../../../src/state/containers/container-of';
import { familyOf } from '../../../src/state/drafts/contents';
import { DraftState } from '../../../src/state/drafts/state';
import { parse, stringify } from '../../../src/storage/json';
import { draftsIn, frozen } from './support';

const { current, isDraft, original, HashMap, HashSet, OrderedMap, SortedList, Vector } = lib;
const produce = lib.produce;

const stateOf = () =>
  frozen({
    list: Vector.from([0, 1, 2].map((id) => ({ id, done: false }))),
    map: OrderedMap.from([0, 1, 2].map((id) => [id, { id, done: false }])),
    plain: { inner: { n: 0 }, other: {} },
  });

describe('a recipe', () => {
  test('returns a replacement or changes its draft, and not both', () => {
    const base = stateOf();
    expect(produce(base, (d) => ({ kept: d.plain })).kept).toBe(base.plain);
    expect(produce(base, (d) => d.list)).toBe(base.list);
    expect(produce(base, () => null)).toBe(null);
    expect(produce(1, (n) => n + 1)).toBe(2);
    expect(produce(base, (d) => (d.plain.inner.n++, d)).plain.inner.n).toBe(1);
    expect(() => produce(base, (d) => d.plain.inner.n++)).toThrow(/also returned a value/);
    expect(produce((d, n) => void d.push(n))(Vector.of(1), 2).toArray()).toEqual([1, 2]);
  });

  test('has to be a synchronous function', () => {
    expect(() => produce({}, 3)).toThrow('Expected the recipe to be a function, but got 3');
    expect(() => produce({}, async (d) => void (await 0, (d.x = 1)))).toThrow(/synchronous/);
  });

  test.each([false, true])('ends its drafts, having thrown: %s', (throws) => {
    const base = { ...stateOf(), set: new Set([1]), native: new Map([[1, {}]]) };
    let uses = [];
    const run = () =>
      produce(base, (d) => {
        const { list, map, plain, set, native } = d;
        const [push, values] = [list.push, map.values()];
        list.first().done = true;
        uses = [
          () => list.size,
          () => push(1),
          () => values.next().value.done,
          () => (plain.x = 1),
          () => Object.keys(plain),
          () => set.has(1),
          () => native.get(1),
          () => current(plain),
          () => produce(plain, () => {}),
          () => produce({}, (other) => void (other.x = list)),
        ];
        if (throws) throw new Error('Mine');
      });
    if (throws) expect(run).toThrow('Mine');
    else run();
    for (const use of uses) expect(use).toThrow(/used after its recipe/);
    expect(base.list.first().done).toBe(false);
  });

  test('can ask for the current and the original value', () => {
    const base = stateOf();
    let early;
    produce(base, (d) => {
      expect([current(d) === base, original(d.list) === base.list]).toEqual([true, true]);
      d.list.last().done = true;
      d.own = { n: 1, inner: d.plain.inner };
      early = current(d);
      d.own.n++;
      d.list.last().id++;
      expect([d, d.map, d.own, early].map(isDraft)).toEqual([true, true, false, false]);
    });
    expect([early.own.n, early.list.last(), draftsIn(early)]).toEqual([
      1,
      { id: 2, done: true },
      0,
    ]);
    expect(early.map).toBe(base.map);
    expect(() => current({})).toThrow('Expected a draft, but got Object');
  });
});

describe('plain values', () => {
  test('keep odd keys, prototypes and holes', () => {
    const symbol = Symbol();
    const sparse = Object.assign(new Array(3), { 1: { n: 0 } });
    const bare = Object.assign(Object.create(null), { n: 0 });
    const base = frozen({
      ...JSON.parse('{"__proto__":{"n":0}}'),
      [symbol]: { n: 0 },
      bare,
      sparse,
      zero: 0,
    });
    const result = produce(base, (d) => {
      for (const part of [d.__proto__, d[symbol], d.bare, d.sparse[1]]) part.n++;
      d.bare.__proto__ = d[symbol];
      d.zero = -0;
      d.own = { [symbol]: d.bare };
    });
    expect(Object.getPrototypeOf(result)).toBe(Object.prototype);
    expect(Object.getPrototypeOf(result.bare)).toBe(null);
    expect([result.__proto__.n, result.bare.__proto__.n, result.zero]).toEqual([1, 1, -0]);
    expect(Object.entries(result.sparse)).toEqual([['1', { n: 1 }]]);
    expect(result.own[symbol]).toBe(result.bare);
  });

  test('of another realm are drafted, and instances of classes are not', () => {
    const base = frozen(runInNewContext('[{ n: 0 }, [0], new Map(), new Set()]'));
    const result = produce(base, (d) => void (d[0].n++, d[1].push(1), d[2].set(1, 1), d[3].add(1)));
    expect([result[0].n, result[1].length, result[2].size, result[3].size]).toEqual([1, 2, 1, 1]);
    expect([base[2].size, base[3].size]).toEqual([0, 0]);
    const leaves = [
      new Date(),
      new (class extends Map {})(),
      new (class extends Array {})(),
      Vector.builder(),
    ];
    for (const value of [...base, ...leaves, lib.unmodifiable(HashMap.empty())])
      expect(familyOf(value) > 0).toBe(containerOf(value) !== undefined);
  });

  test('may be cyclic', () => {
    const base = { a: { n: 0 } };
    base.a.root = base;
    const own = {};
    const result = produce(base, (d) => {
      d.a.root.a.n++;
      d.own = Object.assign(own, { self: own, root: d });
    });
    expect([result.a.root.a.n, base.a.n]).toEqual([1, 0]);
    expect([result.own === own, own.self === own, own.root === result]).toEqual([true, true, true]);
    expect(() => produce(Vector.of(1), (d) => void d.push(d))).toThrow(/inside itself/);
  });

  test('may be 1,000 levels deep, and be put in twice', () => {
    const result = produce({ inner: { n: 0 } }, (d) => {
      d.a = d.b = Object.freeze({ inner: d.inner });
      d.deep = d.inner;
      for (let i = 0; i < 1000; i++) d.deep = { next: d.deep };
      d.inner.n++;
    });
    let bottom = result.deep;
    while (bottom.next) bottom = bottom.next;
    expect([bottom === result.inner, result.a === result.b]).toEqual([true, true]);
    expect(result.a.inner).toBe(result.inner);
  });

  test("an array's splice, shift and unshift answer as its own do, and held drafts move along", () => {
    const make = () => Object.assign([{ n: 0 }, 1, { n: 2 }], { 4: { n: 4 } });
    const places = [undefined, -9, -2, 0, 1, 2.5, '2', 5, 9];
    const calls = [
      ['shift'],
      ['unshift'],
      ['unshift', 0, [1]],
      ['splice'],
      ...places.map((start) => ['splice', start]),
      ...places.flatMap((start) =>
        places.flatMap((count) => [[], [0], [[1], 2]].map((xs) => ['splice', start, count, ...xs])),
      ),
    ];
    for (const [name, ...args] of calls) {
      const recipe = (state) => {
        const { array } = state;
        const held = [array[0], array[4]];
        state.answer = [array[name](...args)].flat().filter((each) => each !== undefined);
        for (const each of held) each.n += 10;
        state.places = held.map((each) => array.indexOf(each));
      };
      const model = { array: make() };
      recipe(model);
      expect(produce(frozen({ array: make() }), recipe)).toEqual(model);
    }
    const base = [1, {}];
    expect(produce(base, (d) => void (d.splice(0, 2, 1, d[1]), d.unshift()))).toBe(base);
    const removal = (d) => void [...d][0].shift();
    expect(() => produce(HashSet.of([1]), removal)).toThrow(/decides where/);
  });

  test("a Map's iteration sees the writes made on the way", () => {
    const visit = (map) => {
      const seen = [];
      for (const [key] of map) if (seen.push(key) === 1) map.set(4, 0).delete(2);
      return seen;
    };
    const make = () => new Map([1, 2, 3].map((key) => [key, 0]));
    expect(produce(make(), (d) => void d.set('seen', visit(d))).get('seen')).toEqual(visit(make()));
  });
});

class Box {
  constructor(public content) {}
}

test.each<[string, (draft) => unknown]>([
  ['a frozen object', (t) => Object.freeze({ t })],
  ['an instance', (t) => new Box(t)],
  ['a key of a Map', (t) => new Map([[t, 1]])],
  ['a Set', (t) => new Set([1, t])],
  ['a Vector', (t) => Vector.of(1, { t })],
  ['a key of a HashMap', (t) => HashMap.from([[t, 1]])],
  ['a value of an OrderedMap', (t) => OrderedMap.from([[1, [t]]])],
  ['a HashSet', (t) => HashSet.of(t)],
  ['a SortedList', (t) => SortedList.from([t], () => 0)],
])('a draft that is wrapped in %s is not left in the result', (_, wrap) => {
  const result = produce(stateOf(), (d) => {
    const { inner } = d.plain;
    d.wrapped = wrap(inner);
    d.list.push(wrap(inner));
    d.map.set(0, wrap(inner));
    inner.n++;
  });
  expect(draftsIn(result)).toBe(0);
  for (const wrapped of [result.wrapped, result.list.last(), result.map.get(0)])
    expect(wrapped).toEqual(wrap({ n: 1 }));
});

test('a collection that is made from the original is searched only where it differs', () => {
  let reads = 0;
  const items = Array.from({ length: 200 }, (_, id) =>
    Object.defineProperty({ id }, 'probe', { enumerable: true, get: () => reads++ }),
  );
  const base = { list: Vector.from(items), map: HashMap.from(items.entries()), inner: { n: 0 } };
  const result = produce(base, (d) => {
    d.list = base.list.shift().push({ inner: d.inner });
    d.map = base.map.set(7, d.inner);
    d.inner.n++;
  });
  expect(reads).toBeLessThan(20);
  expect(result.list.last().inner).toBe(result.inner);
  expect(result.map.get(7)).toBe(result.inner);
});

test('a collection that the recipe puts in comes back as a draft', () => {
  const result = produce({}, (d) => {
    d.list = Vector.empty();
    d.list.push(1);
    d.holder = { map: HashMap.empty() };
    d.holder.map.set(1, frozen({ n: 0 })).get(1).n++;
  });
  expect([result.list.size, result.holder.map.get(1)]).toEqual([1, { n: 1 }]);
});

describe('a changed draft is taken for its value by', () => {
  const change = (d) => void (d.list.get(1).done = d.map.get(1).done = true);
  const base = stateOf();
  const changed = produce(base, change);
  const isDone = (todo) => todo.done;
  const byId = lib.comparing((todo) => todo.id);
  test.each<(s) => unknown>([
    (s) => lib.filterSelector(isDone)(s.map as never),
    (s) => lib.sortSelector(byId)(s.map as never),
    (s) => [lib.diff(base.map, s.map), lib.diff(s.list, base.list)],
    (s) => lib.patch(s.list, lib.diff(s.list, base.list)),
    (s) => [lib.equals(s.map, s.map), lib.equals(base.list, s.list), s.map.equals(base.map)],
    (s) => lib.structural.equals(s.plain, base.plain),
    (s) => lib.setIn(s, ['list', 0, 'done'], true),
    (s) => lib.updateIn(s.map, [2, 'id'] as never, ((id) => id + 1) as never),
    (s) => lib.deleteIn(s, ['map', 0]),
    (s) => lib.getIn(s, ['map', 1, 'done']),
    (s) => parse(stringify([s.list, s.plain])),
    (s) => [JSON.stringify(s), String(s.list)],
    (s) => lib.toJS(s),
    (s) => [[...lib.unmodifiable(s.list)], [...lib.unmodifiable(s.map)]],
    (s) => lib.swap(s.list, 0, 2),
    (s) => lib.rotate(s.list, 1),
    (s) => lib.shuffle(s.list, lib.seededRandom(1)),
    (s) => lib.copy(s.list, s.list.slice(1)),
    (s) => lib.removeAll(s.list, [s.list.first()]),
    (s) => lib.retainAll(s.list, [s.list.first()]),
    (s) => lib.replaceAll(s.list, s.list.first(), 0),
    (s) => [lib.frequency(s.list, s.list.first()), lib.indexOfSubList(s.list, s.list.slice(1))],
    (s) => [lib.max(s.list, byId), lib.binarySearch(s.list, { id: 1 }, byId)],
    (s) => [lib.groupBy(s.list, isDone), lib.partition(s.list, isDone)],
    (s) => lib.seq(s.list).filter(isDone).toArray(),
    (s) => lib.cursor(s.list).next(),
    (s) => [
      Vector.from(s.list),
      HashMap.from(s.map),
      base.list.concat(s.list),
      base.map.merge(s.map),
    ],
  ])('%s', (use) => {
    const { answer, ...rest } = produce(base, (d) => {
      change(d);
      const answer = use(d);
      d.answer = answer === undefined ? answer : [answer];
    });
    expect(draftsIn(answer)).toBe(0);
    expect(answer[0]).toEqual(use(changed));
    expect(rest).toEqual(changed);
  });
});

test('a nested produce leaves the outer draft alone, and its result can be put in', () => {
  const base = stateOf();
  const finish = produce((d, id) => void (d.get(id).done = true));
  const result = produce(base, (d) => {
    d.list.first().id = 7;
    expect(finish(d.list, 2).last().done).toBe(true);
    d.list = finish(d.list, 1);
    d.list.push(0);
    expect(produce(d.map, () => {})).toBe(d.map);
    d.plain = produce(d.plain, (plain) => void plain.inner.n++);
    d.map = produce(d.map, (map) => void map.set(5, { other: d.plain.other }));
  });
  expect(draftsIn(result)).toBe(0);
  expect([...result.list]).toEqual([
    { id: 7, done: false },
    { id: 1, done: true },
    base.list.last(),
    0,
  ]);
  expect(result.plain.inner.n).toBe(1);
  expect(result.map.get(5).other).toBe(base.plain.other);
});

const production = createRequire(import.meta.url)(
  '../../../node_modules/immer/dist/cjs/immer.cjs.production.js',
);

describe.each([
  ['development', development],
  ['production', production],
])('inside the %s build of Immer', (_, immer) => {
  immer.enableMapSet();
  const start = () => ({ ...stateOf(), native: new Map([[1, {}]]), set: new Set([{}]) });

  test('a draft that is put in is stored as a snapshot', () => {
    const base = start();
    const result = immer.produce(base, (state) => {
      state.plain.inner.n++;
      state.plain.own = { other: state.plain.other };
      state.native.set(2, {});
      state.list = produce(state.list, (d) => void d.push(state.plain, [state.set], state.native));
      state.map = produce(state.map, (d) => void d.set(0, state.plain).set(1, { set: state.set }));
      state.plain.inner.n++;
    });
    for (const plain of [result.list.get(3), result.map.get(0)]) {
      expect(plain).toEqual({ inner: { n: 1 }, other: {}, own: { other: {} } });
      expect(plain.own.other).toBe(base.plain.other);
    }
    expect(result.list.get(4)[0]).toBe(base.set);
    expect(result.list.get(5).get(1)).toBe(base.native.get(1));
    expect(result.map.get(1).set).toBe(base.set);
  });

  test('the values are right whatever the order of the fields of its state', () => {
    const moveBeforeDraft = (draft, position) => {
      const state = draft[Symbol.for('immer-state')];
      const fields = Object.entries(state);
      const others = fields.filter(([, field]) => field !== draft).reverse();
      others.splice(position, 0, ...fields.filter(([, field]) => field === draft));
      for (const [name] of fields) delete state[name];
      Object.assign(state, Object.fromEntries(others));
    };
    for (let position = 0; position < 15; position++) {
      const base = { ...start(), flat: { n: 0 }, array: [{ n: 0 }], written: new Map() };
      const { held } = immer.produce({ ...base, held: null }, (state) => {
        state.flat.own = { inner: state.plain.inner };
        state.written.set(1, [state.array[0], state.native.get(1)]);
        const parts = ['plain', 'native', 'set', 'flat', 'array', 'written'].map((k) => state[k]);
        for (const part of parts) moveBeforeDraft(part, position);
        state.held = produce(Vector.empty(), (d) => void d.push(...parts));
      });
      expect([...held], `${position}`).toEqual([
        base.plain,
        base.native,
        base.set,
        { n: 0, own: { inner: { n: 0 } } },
        base.array,
        new Map([[1, [{ n: 0 }, {}]]]),
      ]);
    }
  });

  test('a draft of a draft is read through to the base', () => {
    const base = start();
    immer.produce(base, (outer) => {
      immer.produce(outer, (inner) => {
        expect(produce([], (d) => void d.push(inner.plain))[0]).toBe(base.plain);
        outer.plain.inner.n++;
        expect(produce([], (d) => void d.push(inner.plain.inner))).toEqual([{ n: 1 }]);
      });
    });
  });

  test('a draft can be the base', () => {
    const base = start();
    expect(immer.produce(base, (state) => produce(state, () => {}))).toBe(base);
    const result = immer.produce({ base }, (root) => {
      root.base.plain.inner.n++;
      root.base = produce(root.base, (d) => void d.list.push(d.plain));
    }).base;
    expect(result.list.last()).toEqual({ inner: { n: 1 }, other: {} });
    expect(result.native).toBe(base.native);
    expect(result.plain.other).toBe(base.plain.other);
  });
});

test('a class with its own container can bring its own draft', () => {
  class CellDraft extends DraftState<Cell> {
    content = this.draft(this.base.content);
    latest = () => this.base;
    read = (name) => this[name];
    finalize(finalizer) {
      const content = finalizer.finalize(this.content);
      return content === this.base.content ? undefined : new Cell(content);
    }
  }
  class Cell extends Box {
    get [OWN_CONTAINER]() {
      return {
        Draft: CellDraft,
        settleNew: (cell, _, finalize) => new Cell(finalize(cell.content)),
      };
    }
  }
  const result = produce(frozen({ cell: new Cell({ n: 0 }) }), (d) => {
    d.cell.content.n++;
    d.other = new Cell(d.cell.content);
  });
  expect(result).toEqual({ cell: new Cell({ n: 1 }), other: new Cell({ n: 1 }) });
  expect(draftsIn(result)).toBe(0);
});
