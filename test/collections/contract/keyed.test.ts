import { describe, expect, test } from 'vitest';
import {
  caseInsensitiveOrder,
  ConcurrentModificationError,
  HashMap,
  HashSet,
  hash,
  OrderedMap,
  OrderedSet,
  SortedMap,
  SortedSet,
  structural,
  Vector,
} from '../../../src';
import { boom, Key, once, range } from '../../support/helpers';
import { SUBJECTS } from './subjects';

const IGNORING_CASE = {
  equals: (a, b) => a.toLowerCase() === b.toLowerCase(),
  hash: (text) => hash(text.toLowerCase()),
};

/** An equivalence of numbers that first calls `spy`. */
const spyingEquivalence = (spy) => ({
  equals: (a, b) => (spy(), a === b),
  hash: (n) => (spy(), n % 50),
});

const hashed = { ignoringCase: IGNORING_CASE, spying: spyingEquivalence };
const sorted = { ignoringCase: caseInsensitiveOrder, spying: (spy) => (a, b) => (spy(), a - b) };
const HASHED = [
  { ...hashed, Map: HashMap, Set: HashSet },
  { ...hashed, Map: OrderedMap, Set: OrderedSet },
];
const FAMILIES = [...HASHED, { ...sorted, Map: SortedMap, Set: SortedSet }];

describe.each(FAMILIES)('$Map.name and $Set.name', ({ Map, Set, ignoringCase, spying }) => {
  test('get, update and the fallback tell undefined from absent', () => {
    const map = Map.from([['a', undefined]]);
    for (const source of [map, map.toBuilder()]) {
      expect([source.has('a'), source.get('a', 1), source.get('b', 1), source.get('b')]).toEqual([
        true,
        undefined,
        1,
        undefined,
      ]);
    }
    const count = (n = 0) => n + 1;
    expect(map.update('b', count).update('b', count).get('b')).toBe(2);
    expect(map.update('a', (value) => value)).toBe(map);
    expect(map.update('b', (value) => value).size).toBe(2);
    expect(map.merge([['a', 5]], (mine, theirs) => [mine, theirs]).get('a')).toEqual([
      undefined,
      5,
    ]);
    expect(map.equals(Map.from([['b', undefined]]))).toBe(false);
  });

  test('a builder updates a key, and loses nothing if the function throws', () => {
    const map = Map.from([['a', 1]]);
    const builder = map.toBuilder();
    const count = (n = 0) => n + 1;
    expect(builder.update('a', count).update('b', count)).toBe(builder);
    expect(() => builder.update('c', boom)).toThrow('boom');
    expect(() => builder.update('c', 5)).toThrow(/to be a function, but got 5/);
    expect(builder.build().toObject()).toEqual({ a: 2, b: 1 });
    expect(map.get('a')).toBe(1);
    expect(map.edit((each) => each.update('a', (n) => n))).toBe(map);
  });

  test.each([1, 100])('an empty one joined to a like one of %i returns that one', (size) => {
    const keys = range(size).map(String);
    const [map, set, vector] = [
      Map.from(keys.map((key) => [key, 1])),
      Set.from(keys),
      Vector.from(keys),
    ];
    expect(Map.empty().merge(map)).toBe(map);
    expect(Set.empty().union(set)).toBe(set);
    expect(Vector.empty().concat(vector)).toBe(vector);
    // One that judges keys otherwise keeps its own way.
    expect(Map.empty(ignoringCase).merge(map).set('a', 1).has('A')).toBe(true);
    expect(Set.empty(ignoringCase).union(set).add('a').has('A')).toBe(true);
  });

  test('of two equal keys the first stays, with the last value', () => {
    const first = Map.from([['Key', 1]], ignoringCase);
    const padding = range(100).map((n) => [`pad${n}`, 0]);
    for (const map of [
      first.set('KEY', 2),
      first.merge([['KEY', 2]]),
      first.merge(Map.from([['KEY', 2], ...padding], ignoringCase)),
      first.merge([['KEY', 1]], (a, b) => a + b),
      first.edit((builder) => builder.set('KEY', 2)),
      Map.from(
        [
          ['Key', 1],
          ['KEY', 2],
        ],
        ignoringCase,
      ),
      Map.from([['Key', 1], ...padding, ['KEY', 2]], ignoringCase),
    ]) {
      expect(map.find((value) => value > 0)).toEqual(['Key', 2]);
    }
    const set = Set.from(['Key'], ignoringCase);
    for (const same of [set.add('KEY'), set.union(['KEY']), set.intersection(['KEY', 'other'])]) {
      expect(same).toBe(set);
    }
  });

  test('what is derived keeps the way of judging keys', () => {
    const set = Set.from(['a', 'b'], ignoringCase);
    for (const derived of [
      set.clear(),
      set.filter(() => false),
      set.difference(set),
      set.map((s) => s + s),
      set.toBuilder().clear(),
    ]) {
      expect(derived.add('x').has('X')).toBe(true);
    }
    expect(
      Map.from([['a', 1]], ignoringCase)
        .clear()
        .set('x', 1)
        .has('X'),
    ).toBe(true);
    expect(Set.from(set).has('A')).toBe(false);
    expect(set.isSupersetOf(Set.of('A', 'a', 'B'))).toBe(true);
    expect(() => Set.empty('oops')).toThrow(/but got "oops"/);
    expect(() => Map.from([], null)).toThrow(/but got null/);
  });

  test("a set's map merges values that become equal", () => {
    expect(Set.from(range(100)).map((n) => n % 3)).toEqual(Set.of(0, 1, 2));
  });

  test('"__proto__" and "constructor" are keys like any other', () => {
    const object = JSON.parse('{"__proto__": {"x": 1}, "constructor": 2}');
    const map = Map.fromObject(object);
    expect([map.size, map.get('__proto__'), map.has('toString')]).toEqual([2, { x: 1 }, false]);
    const back = map.toObject();
    expect(Object.getPrototypeOf(back)).toBe(Object.prototype);
    expect(Object.entries(back).sort()).toEqual(Object.entries(object));
  });

  test('refuses what would lose data', () => {
    expect(() => Map.from([[[1], 1]]).toObject()).toThrow(
      /string, number or symbol, but got \[1\]/,
    );
    expect(() => Map.fromObject(new globalThis.Map([[1, 2]]))).toThrow(TypeError);
    for (const entry of ['ab', [1], null, 5, Vector.of(1, 2)]) {
      expect(() => Map.from([[0, 0], entry])).toThrow(/entry 1 to be a \[key, value\] pair/);
    }
    expect(() => Map.empty().merge([], 5)).toThrow(/resolve to be a function/);
    expect(() => Set.empty().union(5)).toThrow(/iterable, but got 5/);
  });

  test('reads each pair as a generator yields it', () => {
    function* reusing(pair = []) {
      for (const n of range(3)) yield Object.assign(pair, [n, n]);
    }
    expect(Map.from(reusing()).size).toBe(3);
    expect(
      Map.from(reusing())
        .deleteAll(once([0, 2]))
        .toArray(),
    ).toEqual([[1, 1]]);
  });

  describe('when the code that judges keys', () => {
    /** Runs each write with `action` cutting in at each call to the user's code in turn. */
    const interrupt = (action, verify) => {
      let countdown = Infinity;
      let builder;
      const start = Map.from(
        range(120).map((n) => [n, n]),
        spying(() => --countdown === 0 && action(builder)),
      );
      const expected = [...start.set(7, 'owned')];
      for (const write of [
        (b) => b.set(57, 'x'),
        (b) => b.set(157, 'x'),
        (b) => b.delete(107),
        (b) =>
          b.addAll([
            [3, 'x'],
            [200, 'x'],
          ]),
      ]) {
        for (let nth = 1; ; nth++) {
          builder = start.toBuilder().set(7, 'owned');
          countdown = nth;
          let error;
          try {
            write(builder);
          } catch (thrown) {
            error = thrown;
          }
          const reached = countdown <= 0;
          countdown = Infinity;
          if (!reached) break;
          verify(error, builder, expected);
          SUBJECTS.find((subject) => subject.Class === Map).inspect(builder.build());
        }
      }
    };

    test('throws, a builder is unchanged', () => {
      interrupt(boom, (error, builder, expected) => {
        expect(error.message).toBe('boom');
        expect([...builder]).toEqual(expected);
      });
    });

    test('writes to the builder, the write happens or the call fails', () => {
      interrupt(
        (builder) => builder.delete(8),
        (error, builder) => {
          if (error) expect(error).toBeInstanceOf(ConcurrentModificationError);
          else expect(builder.has(8)).toBe(false);
        },
      );
    });

    test('builds, that version is never changed', () => {
      let built;
      interrupt(
        (builder) => (built = builder.build()),
        (error, _, expected) => {
          if (error) expect(error).toBeInstanceOf(ConcurrentModificationError);
          else expect([...built]).toEqual(expected);
        },
      );
    });
  });
});

describe.each(HASHED)('keys of $Map.name and $Set.name', ({ Map, Set }) => {
  test('plain objects go by identity, and Vectors and value objects by content', () => {
    const object = { n: 1 };
    const map = Map.from([
      [object, 'object'],
      [Vector.of(1, 'a'), 'vector'],
      [new Key(1), 'key'],
    ]);
    object.n = 2;
    const keys = [object, { n: 2 }, Vector.of(1, 'a'), new Key(1)];
    expect(keys.map((key) => map.get(key))).toEqual(['object', undefined, 'vector', 'key']);
    expect(Set.from([[1], [1], { a: [1] }, { a: [1] }], structural).size).toBe(2);
  });

  test('-0 is stored as 0, unless an equivalence may tell them apart', () => {
    for (const set of [Set.of(-0), Set.empty().add(-0), Set.from([-0, ...range(99, 1)])]) {
      expect(set.find((n) => n === 0)).toBe(0);
    }
    expect([...Set.from([-0], { equals: Object.is, hash: () => 0 })]).toEqual([-0]);
  });

  test('two keys that name one field are refused', () => {
    expect(() =>
      Map.from([
        [1, 'a'],
        ['1', 'b'],
      ]).toObject(),
    ).toThrow(/Two keys name the field/);
  });

  test('equality between equivalences is symmetric, and true to the hash', () => {
    const equivalences = [undefined, structural, IGNORING_CASE, { ...IGNORING_CASE }];
    const sets = equivalences.flatMap((equivalence) =>
      [['a'], ['A'], ['b']].map((values) => Set.from(values, equivalence)),
    );
    for (const a of sets) {
      for (const b of sets) {
        expect(a.equals(b)).toBe(b.equals(a));
        if (a.equals(b)) expect(a.hashCode()).toBe(b.hashCode());
      }
    }
    expect(sets.map((set) => +sets[0].equals(set)).join('')).toBe('100100100100');
    expect(sets.map((set) => +sets[7].equals(set)).join('')).toBe('000000110110');
  });

  test('equal hashes do not make collections of two equivalences equal', () => {
    const equivalence = () => ({ equals: (a, b) => a === b, hash: () => 0 });
    expect(Set.from([1], equivalence()).equals(Set.from([2], equivalence()))).toBe(false);
    const withValue = (id) => Map.from([[1, new Key(id, 0)]], equivalence());
    expect([withValue(1).equals(withValue(1)), withValue(1).equals(withValue(2))]).toEqual([
      true,
      false,
    ]);
  });
});
