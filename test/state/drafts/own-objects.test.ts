/* The objects that a recipe makes itself, and to which no proxy sees the writes. */
import { inspect } from 'node:util';
import { describe, expect, test } from 'vitest';
import * as lib from '../../../src';
import { createEntityAdapter } from '../../../src/adapters/redux';
import { range } from '../../support/helpers';
import { draftsIn, frozen } from './support';

const { current, HashMap, mergeDeep, original, produce, Vector } = lib;

const stateOf = () =>
  frozen({
    form: {},
    user: { n: 0 },
    groups: HashMap.empty(),
    list: Vector.empty(),
    node: { kids: [] },
  });

describe('a later write to one', () => {
  test.each([() => ({}), (d) => ({ user: d.user })])(
    'is kept after current and after a snapshot',
    (make) => {
      let early;
      const { form } = produce(stateOf(), (d) => {
        d.form.address = make(d);
        early = current(d);
        mergeDeep(d.form, {});
        d.form.address.city = 'Oslo';
        d.form = mergeDeep(d.form, { zip: 1 });
        d.form.address.street = 'Storgata';
      });
      expect(form).toMatchObject({ address: { city: 'Oslo', street: 'Storgata' }, zip: 1 });
      expect(early.form).toEqual({ address: make({ user: { n: 0 } }) });
    },
  );

  test('may give it a draft, even once only a snapshot holds it', () => {
    const adapter = createEntityAdapter();
    const base = { ...stateOf(), ...adapter.getInitialState({}, [{ id: 1 }]) };
    const result = produce(base, (d) => {
      const [box, meta] = [new (class Box {})(), {}];
      d.list.push(box);
      d.list = current(d.list).push(1);
      d.entities.get(1).meta = meta;
      adapter.updateOne(d, { id: 1, changes: { seen: true } });
      box.user = meta.user = d.user;
    });
    expect([result.list.first().user, result.entities.get(1).meta.user]).toEqual([
      base.user,
      base.user,
    ]);
    expect(draftsIn(result)).toBe(0);
  });

  test.each<(d, group) => unknown>([
    (d, g) => (d.groups.set('g', g).get('g').count++, (g.name = 'G')),
    (d, g) => (d.list.push(g).last().count++, (g.count = 5)),
    (d, g) => (d.list.push(g).last().rows.push(1), g.rows.push(2)),
    (d, g) => (d.list.push(g).last().ids.add(1), g.ids.add(2)),
    (d, g) => (d.list.push(g).last().rows.length, (g.rows = [2])),
    (d, g) => ((g.tags = Vector.empty()), (d.group = g), d.group.count++, (g.name = 'G')),
  ])('that its draft would lose is an error: %s', (recipe) => {
    const group = { count: 0, rows: [], ids: new Set() };
    expect(() => produce(stateOf(), (d) => void recipe(d, group))).toThrow(
      new TypeError('A recipe changed an object both directly and through its draft'),
    );
  });

  test('that its draft has not yet copied is kept', () => {
    const group = { rows: [] };
    const { groups } = produce(stateOf(), (d) => {
      d.groups.set('g', group).get('g').rows.push(1);
      group.name = 'G';
    });
    expect(groups.get('g')).toEqual({ rows: [1], name: 'G' });
  });
});

test.each([
  (t) => Object.assign(new Error('Mine'), { t }),
  (t) => new Error('Mine', { cause: t }),
  (t) => new AggregateError([t]),
  (t) => new (class extends Map {})([[1, t]]),
  (t) => new (class extends Set {})([t]),
  (t) => class extends Array {}.of(t),
])('a draft in %s is replaced', (wrap) => {
  const result = produce(stateOf(), (d) => {
    d.wrapped = wrap(d.user);
    d.user.n++;
  });
  expect(draftsIn(result)).toBe(0);
  expect(inspect(result.wrapped)).toMatch('{ n: 1 }');
});

describe('a cycle', () => {
  test.each([
    ['an array', []],
    ['a Vector', Vector.empty()],
  ])('may lead back through %s', (_, kids) => {
    const { node } = produce(frozen({ node: { kids } }), (d) => {
      d.node.kids.push({ parent: d.node });
      const now = current(d.node);
      expect(now.kids.at(0).parent).toBe(now);
      d.node.kids.push(d.node);
    });
    expect([node.kids.at(0).parent === node, node.kids.at(1) === node]).toEqual([true, true]);
  });

  test('of frozen objects may hold a draft', () => {
    const { a, user } = produce(stateOf(), (d) => {
      const a = { user: d.user };
      a.b = Object.freeze({ a });
      d.a = Object.freeze(a);
      d.user.n++;
    });
    expect([a.b.a === a, a.user === user]).toEqual([true, true]);
  });
});

describe.each([
  ['plain', (link) => link],
  ['frozen', Object.freeze],
])('a %s linked list of 20,000', (_, finish) => {
  const chainTo = (end) => range(20_000).reduce((next) => finish({ next }), end);
  const endOf = (link) => {
    while (link.next) link = link.next;
    return link;
  };

  test('keeps its identity', () => {
    const chain = chainTo({});
    const result = produce(stateOf(), (d) => {
      d.list.push((d.chain = chain));
      expect(d.list.includes(chain)).toBe(true);
    });
    expect([result.chain === chain, result.list.first() === chain]).toEqual([true, true]);
  });

  test('may end in a draft', () => {
    const result = produce(stateOf(), (d) => {
      d.list.push(chainTo(d.user));
      expect(endOf(current(d.list).first())).toBe(original(d.user));
      expect(d.list.includes(0)).toBe(false);
      d.user.n++;
    });
    expect(endOf(result.list.first())).toBe(result.user);
  });
});

describe.each([40, 3000])('a draft in a collection of %i that was made of the base', (size) => {
  const rows = range(size).map((id) => ({ id }));
  const byId = (a, b) => a.id - b.id;
  const at = size >> 1;
  test.each<[string, unknown, (c, t) => unknown]>([
    [
      'Vector',
      Vector.from(rows).unshift(0, 1),
      (c, t) => c.slice(1).insert(at, t).unshift([t]).push(t),
    ],
    ...['HashMap', 'OrderedMap', 'SortedMap'].map((name) => [
      name,
      lib[name].from(rows.entries()),
      (c, t) => c.delete(3).set(at, t).set(-1, [t]),
    ]),
    ['a key', lib.OrderedMap.from(rows.map((row) => [row, 0])), (c, t) => c.insert(at, t, t)],
    ['OrderedSet', lib.OrderedSet.from(rows), (c, t) => c.insert(at, t)],
    ['SortedSet', lib.SortedSet.from(rows, byId), (c, t) => c.add(t)],
    ['SortedList', lib.SortedList.from([...rows, ...rows], byId), (c, t) => c.add(t)],
  ])('is found in %s', (_, collection, change) => {
    const base = { collection, t: { id: 7.5 } };
    const result = produce(base, (d) => {
      d.other = change(current(d.collection), d.t);
      d.collection = change(original(d.collection), d.t);
    });
    expect(draftsIn(result)).toBe(0);
    for (const found of [result.collection, result.other])
      expect([...found]).toEqual([...change(collection, base.t)]);
  });
});

describe('like a plain value, a draft', () => {
  test('can be copied by its property descriptors', () => {
    const base = stateOf();
    const { copy, user } = produce(base, (d) => {
      d.copy = Object.defineProperties({}, Object.getOwnPropertyDescriptors(d));
      d.copy.user.n++;
      d.copy.form = 1;
    });
    expect([copy.user, copy.form, copy.list]).toEqual([{ n: 1 }, 1, base.list]);
    expect(copy.user).toBe(user);
  });

  test('is printed by what it holds', () => {
    const base = { ...stateOf(), map: new Map([[1, {}]]), set: new Set([1]) };
    let leaked;
    produce(base, (d) => {
      d.node.kids.push((leaked = d.user));
      d.list.push(1);
      for (const draft of [d, d.node.kids, d.list, d.map, d.set])
        expect(inspect(draft)).toBe(inspect(current(draft)));
    });
    expect(inspect(leaked)).toBe('[draft]');
  });

  test("leaves a curried recipe its caller's this", () => {
    const counter = {
      step: 5,
      add: produce(function (d) {
        d.n += this.step;
      }),
    };
    expect(counter.add({ n: 1 })).toEqual({ n: 6 });
  });
});

test("the adapter sees later writes to the recipe's own entity that holds a draft", () => {
  const adapter = createEntityAdapter();
  const { selectById } = adapter.getSelectors();
  const base = adapter.getInitialState({}, [{ id: 1, tags: [] }, { id: 2 }]);
  const next = produce(base, (d) => {
    const inner = { list: [d.entities.get(1).tags] };
    const own = { id: 1, inner };
    d.entities.set(1, own);
    const writes = [
      () => (own.a = 1),
      () => (inner.b = 2),
      () => inner.list.push(3),
      () => delete own.a,
    ];
    for (const write of [...writes, () => inner.list[0].push('x')]) {
      adapter.updateOne(d, { id: 2, changes: { write } });
      write();
      expect(selectById(d, 1)).toStrictEqual(JSON.parse(JSON.stringify(own)));
    }
  });
  expect(next.entities.get(1)).toStrictEqual({ id: 1, inner: { list: [['x'], 3], b: 2 } });
  expect(base.entities.get(1).tags).toEqual([]);
});
