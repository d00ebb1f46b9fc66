import { describe, expect, onTestFinished, test } from 'vitest';
import { current, HashMap, HashSet, produce, Vector } from '../../../src';
import { draftsIn, frozen } from './support';

const stateOf = () =>
  frozen({
    list: Vector.of({ n: 0 }, { n: 1 }, { n: 2 }),
    map: HashMap.from([['a', { n: 0 }]]),
    native: new Map([['a', { n: 0 }]]),
    set: new Set([{ n: 0 }]),
    array: [{ n: 0 }, 1],
    inner: { n: 0 },
  });

test('a function can be the base, and a missing recipe is named', () => {
  expect(produce(Math.abs, () => {})).toBe(Math.abs);
  expect(() => produce({})).toThrow('Expected the recipe to be a function, but got undefined');
});

test.each<(d, base) => unknown>([
  (d) => (d.list = d.list.filter(() => true)),
  (d) => (d.list = d.list.map((row) => row)),
  (d) => d.list.sortBy((row) => row.n),
  (d) => d.list.set(0, d.list.first()),
  (d) => d.native.delete('absent'),
  (d) => d.map.merge([['a', d.map.get('a')]]),
  (d, base) => d.inner.n + (d.inner = base.inner).n,
  (d, base) => d.set.add([...base.set][0]),
])('%s is no change', (recipe) => {
  const base = stateOf();
  expect(produce(base, (d) => void recipe(d, base))).toBe(base);
});

describe("the base's own child, put back,", () => {
  test('undoes the edits of its draft', () => {
    const base = stateOf();
    const result = produce(base, (d) => {
      d.inner.n = d.map.get('a').n = d.native.get('a').n = 9;
      d.inner = base.inner;
      d.map.set('a', base.map.get('a'));
      d.native.set('a', base.native.get('a'));
    });
    expect(result).toEqual(base);
  });

  test('is drafted anew, apart from the draft that it replaced', () => {
    const base = stateOf();
    const result = produce(base, (d) => {
      const replaced = d.inner;
      d.inner = base.inner;
      replaced.n = 9;
      d.inner.n++;
    });
    expect(result.inner).toEqual({ n: 1 });
  });
});

test('a draft can take the place of a value of any kind, and a deleted one stays deleted', () => {
  const base = stateOf();
  const result = produce(base, (d) => {
    d.copy = d.array[1] = d.list;
    d.inner.n = d.native.get('a').n = 9;
    delete d.inner;
    d.native.delete('a');
  });
  expect([result.copy === base.list, result.array[1] === base.list]).toEqual([true, true]);
  expect(['inner' in result, result.native.size]).toEqual([false, 0]);
});

test.each<(list) => unknown>([
  (list) => list.set(1, { n: 5 }),
  (list) => list.splice(1, 1, { n: 5 }),
  (list) => list.fill({ n: 5 }, 1, 2),
  (list) => list.deleteAt(1).insert(1, { n: 5 }),
])('%s leaves the drafts of its neighbours in place', (replace) => {
  const { list } = stateOf();
  const result = produce(list, (d) => {
    const held = [d.first(), d.last()];
    replace(d);
    for (const row of held) row.n += 10;
  });
  expect([...result]).toEqual([{ n: 10 }, { n: 5 }, { n: 12 }]);
});

test('the edits of an element that was cut off go with it', () => {
  const result = produce(stateOf().list, (d) => {
    d.last().n = 9;
    d.pop();
  });
  expect([...result]).toEqual([{ n: 0 }, { n: 1 }]);
});

test('two spellings of a key lead to one draft', () => {
  const caseless = { equals: (a, b) => a.toLowerCase() === b.toLowerCase(), hash: () => 0 };
  const base = HashMap.from([['a', { n: 0 }]], caseless);
  expect(produce(base, (d) => void (d.get('a').n++, d.get('A').n++)).get('a')).toEqual({ n: 2 });
});

describe('a snapshot', () => {
  test('sees each write since the last', () => {
    const base = stateOf().list;
    produce(base, (d) => {
      expect(d.equals(base)).toBe(true);
      d.first().n++;
      expect(d.equals(base)).toBe(false);
    });
  });

  test('of a derived draft is not that of its source', () => {
    produce(Vector.of(1, 2), (d) => {
      expect(d.equals(Vector.of(1, 2))).toBe(true);
      expect(d.slice(1).equals(Vector.of(2))).toBe(true);
    });
  });

  test("by current copies the recipe's own objects each time", () => {
    produce({}, (d) => {
      const own = (d.own = { n: 0, map: new Map(), set: new Set() });
      const first = current(d);
      own.map.set(++own.n, 1);
      own.set.add(1);
      expect(current(d).own).toEqual({ n: 1, map: new Map([[1, 1]]), set: new Set([1]) });
      expect(first.own).toEqual({ n: 0, map: new Map(), set: new Set() });
    });
  });

  test('leaves the draft in an instance, which gets the final value', () => {
    const box = new (class Box {})();
    const result = produce(stateOf(), (d) => {
      d.box = Object.assign(box, { inner: d.inner });
      expect(current(d).box).toBe(box);
      d.inner.n++;
    });
    expect(box.inner).toBe(result.inner);
  });

  test('in a nested recipe holds no draft of the outer one', () => {
    produce(stateOf(), (outer) => {
      outer.inner.n++;
      produce({}, (d) => {
        d.held = [outer.inner];
        expect([current(d), draftsIn(current(d))]).toEqual([{ held: [{ n: 1 }] }, 0]);
      });
    });
  });

  test('of a draft that holds itself is refused', () => {
    const recipe = (d) => void current(Object.assign(d, { self: d }));
    expect(() => produce({}, recipe)).toThrow('inside itself');
  });
});

describe("the recipe's own containers", () => {
  const wrap = (a, b) => [{ a, b }, new Map(Object.entries({ a, b })), new Set([a, b])];

  test.each([false, true])('keep their identity unless they are frozen: %s', (isFrozen) => {
    let own;
    const result = produce(stateOf(), (d) => {
      own = wrap(d.inner, d.array);
      if (isFrozen) own.forEach(Object.freeze);
      d.own = Vector.from(own);
      d.inner.n++;
    });
    expect(draftsIn(result)).toBe(0);
    expect([...result.own]).toEqual(wrap({ n: 1 }, result.array));
    expect(own.map((each) => result.own.includes(each))).toEqual(own.map(() => !isFrozen));
  });

  test('may hold drafts when they are merged into a map', () => {
    const result = produce(stateOf(), (d) => {
      d.map.merge([['b', { inner: d.inner }]]);
      d.inner.n++;
    });
    expect(result.map.get('b').inner).toBe(result.inner);
  });
});

test("a map's draft answers a vain search, and refuses what is no pair, as the map does", () => {
  produce(stateOf().map, (d) => {
    expect(d.find(() => false)).toBeUndefined();
    for (const entry of [null, ['key']]) expect(() => d.merge([entry])).toThrow(/pair|entry/);
  });
});

describe('the draft of a native', () => {
  test('array has the keys and the length of an array', () => {
    produce(stateOf().array, (d) => {
      expect(Object.keys(d)).toEqual(['0', '1']);
      expect(Object.getOwnPropertyDescriptor(d, 'length')).toMatchObject({ value: 2 });
    });
  });

  test('Map or Set, or of a collection, has no fields to assign or delete', () => {
    produce(stateOf(), (d) => {
      for (const draft of [d.native, d.set, d.list, d.map]) {
        expect(() => (draft.a = 1)).toThrow('Cannot change a draft in this way');
        expect(() => delete draft.a).toThrow('Cannot change a draft in this way');
      }
    });
  });

  test("Map has an object's methods", () => {
    produce(new Map(), (d) => void expect(d.toString()).toBe('[object Map]'));
  });

  test('Map has getOrInsert where the engine does', () => {
    for (const name of ['getOrInsert', 'getOrInsertComputed']) {
      if (name in Map.prototype) continue;
      // The draft only asks whether there is such a method.
      Map.prototype[name] = () => {};
      onTestFinished(() => void delete Map.prototype[name]);
    }
    const result = produce(stateOf().native, (d) => {
      d.getOrInsert('a', { n: 5 }).n++;
      d.getOrInsert('b', { n: 5 }).n++;
      d.getOrInsertComputed('cc', (key) => ({ n: key.length })).n++;
    });
    expect(Object.fromEntries(result)).toEqual({ a: { n: 1 }, b: { n: 6 }, cc: { n: 3 } });
  });

  test("Set gives forEach's callback its this and the draft", () => {
    produce(new Set([1]), (d) => {
      const seen = [];
      d.forEach(function (member, key, set) {
        this.push(member, key, set === d);
      }, seen);
      expect(seen).toEqual([1, 1, true]);
    });
  });

  test('Set knows a member by its original too', () => {
    const { set } = stateOf();
    const [member] = set;
    const result = produce(set, (d) => {
      for (const draft of d) draft.n++;
      expect([d.has(member), d.delete(member), d.has(member)]).toEqual([true, true, false]);
      d.add(member);
    });
    expect([...result]).toEqual([{ n: 0 }]);
  });

  test('Set that is part of a key can be read, and not changed', () => {
    produce(HashSet.of(new Set([1])), ([set]) => {
      expect([...set]).toEqual([1]);
      for (const name of ['add', 'delete', 'clear'])
        expect(() => set[name](1)).toThrow('decides where');
    });
  });
});
