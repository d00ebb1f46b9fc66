/* Holds the costs that the manual states, by counting what a call reads at two sizes. */
import { describe, expect, test } from 'vitest';
import {
  binarySearch,
  checked,
  copy,
  cursor,
  deleteIn,
  getIn,
  HashMap,
  HashSet,
  isCollection,
  nCopies,
  OrderedMap,
  OrderedSet,
  rotate,
  seq,
  setIn,
  SortedList,
  SortedMap,
  SortedSet,
  swap,
  unmodifiable,
  updateIn,
  Vector,
} from '../../../src';
import * as arrays from '../../../src/toolbox/arrays';
import { collidingStrings } from '../../support/flood';
import { range } from '../../support/helpers';
import { reads } from '../../support/reads';

/** One more level of each tree, and 32 times the work for whatever is linear. */
const SIZES = [2 ** 11, 2 ** 16];
const PLACES = [0.01, 0.26, 0.5, 0.77, 0.98];

const CONSTANT = { name: 'O(1)', growth: 1.25 };
const LOGARITHMIC = { name: 'O(log n)', growth: 3 };
const SKIPPING = { name: 'skips what is shared', growth: 4 };

/**
 * A claim is `(collection, i) => result`, where `i` is an index and, in a map or set, a key. If the
 * result is a function, then that is what is counted, and the rest was preparation.
 */
function cost(claim, collection) {
  const total = { nodes: 0, slots: 0 };
  for (const place of PLACES) {
    let result;
    let counts = reads(() => (result = claim(collection, Math.floor(place * collection.size))));
    if (typeof result === 'function') counts = reads(result);
    total.nodes += counts.nodes / PLACES.length;
    total.slots += counts.slots / PLACES.length;
  }
  return total;
}

function expectWithin({ growth }, claim, versions) {
  const [small, large] = versions.map((collection) => cost(claim, collection));
  expect(large.nodes, `nodes, up from ${small.nodes}`).toBeLessThanOrEqual(
    growth * small.nodes + 8,
  );
  expect(large.slots, `slots, up from ${small.slots}`).toBeLessThanOrEqual(
    growth * small.slots + 64,
  );
}

function hold(subjects, ...tables) {
  describe.each(Object.entries(subjects))('%s', (_, make) => {
    let versions;
    for (const [bound, claims] of tables) {
      test.each(Object.entries(claims))(`%s: ${bound.name}`, (_, claim) => {
        expectWithin(bound, claim, (versions ??= SIZES.map(make)));
      });
    }
  });
}

/** The same claims, of a builder that starts from the collection. */
const onBuilder = (claims) =>
  Object.fromEntries(
    Object.entries(claims).map(([name, claim]) => [
      `a builder's ${name}`,
      (collection, i) => claim(collection.toBuilder(), i),
    ]),
  );

const repeated = (step) => (start) => range(100).reduce((value) => step(value), start);
const steps = (method) => (collection) => repeated((it) => (it.next(), it))(collection[method]());
const twice = (call) => (collection) => (call(collection), () => call(collection));

/** A claim about two versions that differ in two places. */
const related = (change) => (claim) => (a, i) => {
  const b = change(change(a, i), i >> 1);
  return () => [claim(a, b), claim(b, a)];
};
/** `equals` of two versions made apart, so that no early difference ends the walk. */
const equalsAfter = (change) => (collection, i) => {
  const [a, b] = [change(collection, i), change(collection, i)];
  return () => expect(a.equals(b)).toBe(true);
};

const SIZE_AND_CLEAR = {
  size: (c) => c.size,
  isEmpty: (c) => c.isEmpty(),
  clear: (c) => c.clear(),
};
const ITERATION = {
  '100 steps of keys': steps('keys'),
  '100 steps of values': steps('values'),
  '100 steps of entries': steps('entries'),
  '100 steps of the iterator': steps(Symbol.iterator),
};
const EVERY_COLLECTION = [
  [
    CONSTANT,
    {
      ...SIZE_AND_CLEAR,
      ...onBuilder({ ...SIZE_AND_CLEAR, build: (b) => b.build() }),
      toBuilder: (c) => c.toBuilder(),
      'an edit of nothing': (c) => c.edit(() => {}),
      'a second hashCode': twice((c) => c.hashCode()),
      isCollection,
      unmodifiable: (c) => void unmodifiable(c),
      seq: (c) => seq(c),
    },
  ],
  [LOGARITHMIC, { ...ITERATION, ...onBuilder(ITERATION) }],
  [SKIPPING, { 'equals itself': (c) => c.equals(c) }],
];

const POSITIONS = { first: (c) => c.first(), last: (c) => c.last(), at: (c, i) => c.at(-i) };

const VECTOR_AND_BUILDER = {
  get: (v, i) => v.get(i),
  at: (v, i) => v.at(-i),
  set: (v, i) => v.set(i, -1),
  insert: (v, i) => v.insert(i, 0),
  deleteAt: (v, i) => v.deleteAt(i),
};

/** Larger, since a slice of a small Vector is little more than its two buffers. */
const larger = (make) => (n) => make(4 * n);

hold(
  {
    'a Vector': larger((n) => Vector.range(0, n)),
    'a Vector of one value': larger((n) => Vector.from(Array(n).fill(0))),
    'a Vector from nCopies': larger((n) => nCopies(n, 0)),
    'a Vector of joined pieces': larger((n) =>
      range(Math.ceil(n / 45)).reduce((v) => v.concat(Vector.range(0, 45)), Vector.empty()),
    ),
  },
  ...EVERY_COLLECTION,
  [
    CONSTANT,
    {
      from: (v) => Vector.from(v),
      cursor: (v, i) => cursor(v, i),
      'checked builder': (v) => checked(v.toBuilder(), () => true),
    },
  ],
  [
    LOGARITHMIC,
    {
      ...POSITIONS,
      ...VECTOR_AND_BUILDER,
      ...onBuilder({
        ...VECTOR_AND_BUILDER,
        '100 pushes': repeated((b) => b.push(0)),
        '100 unshifts': repeated((b) => b.unshift(0)),
        '100 pops': repeated((b) => (b.pop(), b)),
        '100 shifts': repeated((b) => (b.shift(), b)),
        'addAll of a Vector': (b) => b.addAll(b.build()),
        'build after a write': (b, i) => b.set(i, -1).build(),
        'cursor writes': (b, i) => {
          const place = cursor(b, i);
          place.add(place.next());
          place.set(place.previous() - 1);
          place.remove();
        },
      }),
      '100 pushes': repeated((v) => v.push(0)),
      '100 unshifts': repeated((v) => v.unshift(0)),
      '100 pops': repeated((v) => v.pop()),
      '100 shifts': repeated((v) => v.shift()),
      '100 steps of a cursor': (v) => repeated((c) => (c.next(), c))(cursor(v)),
      '100 steps back': (v) => repeated((c) => (c.previous(), c))(cursor(v, v.size)),
      update: (v, i) => v.update(i, (n) => n + 1),
      slice: (v, i) => v.slice(i >> 1, i),
      subList: (v, i) => v.subList(i >> 1, i),
      splice: (v, i) => v.splice(i >> 1, i >> 1, 0, 0),
      concat: (v, i) => v.slice(0, i).concat(v),
      fill: (v, i) => v.fill(-1, i >> 1, i),
      'updateRange to another size': (v, i) => v.updateRange(0, i, (part) => part.pop()),
      'updateRange of the first element': (v, i) => v.updateRange(0, i, (part) => part.set(0, -1)),
      rotate,
      swap: (v, i) => swap(v, i, 0),
      copy: (v, i) => copy(v, v.slice(0, i)),
      getIn: (v, i) => getIn({ v }, ['v', i]),
      setIn: (v, i) => setIn({ v }, ['v', i], -1),
      updateIn: (v, i) => updateIn({ v }, ['v', i], (n) => n + 1),
      deleteIn: (v, i) => deleteIn({ v }, ['v', i]),
      'a read through unmodifiable': (v, i) => unmodifiable(v)[i],
    },
  ],
  [
    SKIPPING,
    {
      'equals after set': equalsAfter((v, i) => v.set(i, -1)),
      'equals after insert': equalsAfter((v, i) => v.insert(i, -1)),
      'equals after slice': equalsAfter((v, i) => v.slice(i >> 1)),
      'equals after rotate': equalsAfter(rotate),
      'equals after a cut and a join': (v, i) => {
        const joined = v.slice(0, i).concat(v.slice(i));
        return () => expect(joined.equals(v)).toBe(true);
      },
      'updateRange that changes nothing': (v, i) => v.updateRange(i >> 1, i, (part) => part),
    },
  ],
);

hold({ 'a long run of copies': (n) => nCopies(n * 2 ** 10, 0) }, [
  LOGARITHMIC,
  {
    nCopies: (_, i) => nCopies(i, 0),
    'fill with what is there': (v, i) => v.fill(0, i >> 1, i),
    'fill over one late difference': (v, i) => v.set(i, 1).fill(0),
    binarySearch: (v) => binarySearch(v, 0),
  },
]);

const MAP_AND_BUILDER = {
  get: (m, i) => m.get(i),
  has: (m, i) => m.has(i),
  'set of a new key': (m, i) => m.set(i + 0.5, 0),
  'set of an old key': (m, i) => m.set(i, -1),
  delete: (m, i) => m.delete(i),
};
const EVERY_MAP = [
  ...EVERY_COLLECTION,
  [
    LOGARITHMIC,
    {
      ...MAP_AND_BUILDER,
      ...onBuilder({
        ...MAP_AND_BUILDER,
        'addAll of one': (b, i) => b.addAll([[i, -1]]),
        'build after a write': (b, i) => b.set(i, -1).build(),
      }),
      update: (m, i) => m.update(i, (n) => n + 1),
      deleteAll: (m, i) => m.deleteAll([i, i + 1]),
      'merge of one': (m, i) => m.merge([[i, -1]]),
      'merge of one with resolve': (m, i) => m.merge([[i, -1]], (a, b) => a + b),
      setIn: (m, i) => setIn({ m }, ['m', i], -1),
      deleteIn: (m, i) => deleteIn({ m }, ['m', i]),
      'a read through unmodifiable': (m, i) => unmodifiable(m).get(i),
    },
  ],
  [
    SKIPPING,
    {
      'equals after set': equalsAfter((m, i) => m.set(i, -1)),
      'equals after delete': equalsAfter((m, i) => m.delete(i)),
    },
  ],
];
const MERGE = [
  SKIPPING,
  { merge: related((m, i) => m.set(i, -1).delete(i + 1))((a, b) => a.merge(b)) },
];

const SET_AND_BUILDER = {
  has: (s, i) => s.has(i),
  add: (s, i) => s.add(i + 0.5),
  delete: (s, i) => s.delete(i),
};
const ALGEBRA = [
  'union',
  'intersection',
  'difference',
  'symmetricDifference',
  'isSubsetOf',
  'isSupersetOf',
  'isDisjointFrom',
];
const algebra = (label, claimOf) =>
  Object.fromEntries(ALGEBRA.map((name) => [`${name} ${label}`, claimOf((a, b) => a[name](b))]));
const EVERY_SET = [
  ...EVERY_COLLECTION,
  [
    LOGARITHMIC,
    {
      ...SET_AND_BUILDER,
      ...onBuilder({ ...SET_AND_BUILDER, 'addAll of one': (b, i) => b.addAll([i + 0.5]) }),
      ...algebra('with two values', (call) => (s, i) => call(s, [i, i + 0.5])),
      'two values, asked about it': (s, i) => {
        const few = s.clear().add(i).add(-1);
        return [few.intersection(s), few.difference(s), few.isSubsetOf(s), few.isDisjointFrom(s)];
      },
    },
  ],
  [SKIPPING, { 'equals after delete': equalsAfter((s, i) => s.delete(i)) }],
];
const SHARED_ALGEBRA = [
  SKIPPING,
  {
    ...algebra(
      'with a subset',
      related((s, i) => s.delete(i)),
    ),
    ...algebra(
      'with a relative',
      related((s, i) => s.delete(i).add(i + 0.5)),
    ),
  },
];

const NAVIGATION = {
  ...POSITIONS,
  ...Object.fromEntries(
    ['rank', 'floor', 'ceiling', 'lower', 'higher', 'indexOf'].map((name) => [
      name,
      (c, i) => c[name](i),
    ]),
  ),
  range: (c, i) => [c.range({ gt: i >> 1, lte: i }), c.range({ gte: i >> 1, lt: i })],
  slice: (c, i) => c.slice(i >> 1, i),
  '100 steps of descending': steps('descending'),
};

/** Every value is the same, so that nothing can find its place by value. */
const mapOf = (Class) => (n) => Class.from(range(n).map((key) => [key, 0]));
const setOf = (Class) => (n) => Class.from(range(n));

hold({ 'a HashMap': mapOf(HashMap) }, ...EVERY_MAP, MERGE);
hold({ 'an OrderedMap': mapOf(OrderedMap) }, ...EVERY_MAP, [LOGARITHMIC, POSITIONS]);
hold({ 'a SortedMap': mapOf(SortedMap) }, ...EVERY_MAP, MERGE, [
  LOGARITHMIC,
  { ...NAVIGATION, subMap: (m, i) => m.subMap(i >> 1, i) },
]);

hold({ 'a HashSet': setOf(HashSet) }, ...EVERY_SET, SHARED_ALGEBRA);
hold({ 'an OrderedSet': setOf(OrderedSet) }, ...EVERY_SET, [LOGARITHMIC, POSITIONS]);
hold({ 'a SortedSet': setOf(SortedSet) }, ...EVERY_SET, SHARED_ALGEBRA, [
  LOGARITHMIC,
  {
    ...NAVIGATION,
    subSet: (s, i) => s.subSet(i >> 1, i),
    ...algebra('of ranges that do not meet', (call) => (s, i) => call(s.slice(0, i), s.slice(i))),
    ...algebra('with its own slice', (call) => (s, i) => call(s, s.slice(i >> 1, i))),
  },
]);

/** An eighth of the usual sizes, as these are slow to load. */
const colliding = (Class, wrap) => (n) => {
  const keys = collidingStrings(Math.log2(n) - 3).map(wrap);
  return { keys, set: Class.from(keys), size: keys.length };
};
hold(
  {
    'a HashSet of colliding strings': colliding(HashSet, String),
    'a HashSet of colliding Vectors': colliding(HashSet, (text) => Vector.of(text)),
    'an OrderedSet of colliding strings': colliding(OrderedSet, String),
  },
  [
    // Each of the O(log n) comparisons finds its key by rank.
    { name: 'O(log² n)', growth: 6 },
    {
      has: ({ set, keys }, i) => set.has(keys[i]),
      'delete and add': ({ set, keys }, i) => set.delete(keys[i]).add(keys[i]),
    },
  ],
);

hold(
  { 'an array of one value': (size) => ({ array: Array(size).fill(0), size }) },
  [CONSTANT, { asList: ({ array }, i) => arrays.asList(array)[i] }],
  [
    LOGARITHMIC,
    { binarySearch: ({ array }) => [binarySearch(array, 0), arrays.binarySearch(array, 0)] },
  ],
);

const LIST_AND_BUILDER = {
  add: (l, i) => l.add(l.at(i)),
  addAll: (l, i) => l.addAll([l.at(i), l.at(0)]),
  deleteAt: (l, i) => l.deleteAt(i),
};
const EVERY_LIST = [
  ...EVERY_COLLECTION,
  [LOGARITHMIC, { ...LIST_AND_BUILDER, ...onBuilder({ ...LIST_AND_BUILDER, at: POSITIONS.at }) }],
  [
    SKIPPING,
    {
      'equals after add': equalsAfter(LIST_AND_BUILDER.add),
      'equals after deleteAt': equalsAfter(LIST_AND_BUILDER.deleteAt),
      'equals after slice': equalsAfter((l, i) => l.slice(i >> 1)),
    },
  ],
];
/** The searches cost O(log n + ties), and only `count` has to go past the first tie that equals. */
const FIRST_EQUAL = { has: (l, i) => l.has(l.at(i)), delete: (l, i) => l.delete(l.at(i)) };
const COUNT = { count: (l, i) => l.count(l.at(i)) };

hold(
  { 'a SortedList with few ties': (n) => SortedList.from(range(n).map((i) => i & ~3)) },
  ...EVERY_LIST,
  [
    LOGARITHMIC,
    { ...NAVIGATION, ...FIRST_EQUAL, ...COUNT, ...onBuilder({ ...FIRST_EQUAL, ...COUNT }) },
  ],
);

/** The same claims, with a key from within a run of ties in place of the index. */
const onTies = (claims) =>
  Object.fromEntries(
    Object.entries(claims).map(([name, claim]) => [
      `${name} among ties`,
      (l, i) => claim(l, l.at(i)),
    ]),
  );

hold(
  {
    'a SortedList of one value': (n) => SortedList.from(Array(n).fill(0)),
    'a SortedList of three runs': (n) => SortedList.from(range(n).map((i) => i % 3)),
  },
  ...EVERY_LIST,
  [
    LOGARITHMIC,
    { ...onTies(NAVIGATION), slice: NAVIGATION.slice, ...FIRST_EQUAL, ...onBuilder(FIRST_EQUAL) },
  ],
);

test.each([
  ['a scan', (v) => v.includes(-1)],
  ['a trip through an array', (v, i) => v.toArray()[i]],
])('%s is not taken for O(log n)', (_, claim) => {
  const versions = SIZES.map((n) => nCopies(n, 0));
  expect(() => expectWithin(LOGARITHMIC, claim, versions)).toThrow(/up from/);
});
