import { describe, test } from 'vitest';
import {
  HashMap,
  HashSet,
  naturalOrder,
  OrderedMap,
  OrderedSet,
  SortedMap,
  SortedSet,
} from '../../../src';
import { WIDTH } from '../../../src/core/width';
import { inspectSorted } from '../../support/btree';
import { inspectOrdered } from '../../support/order-tree';
import { inspectTrie } from '../../support/champ';
import { tableOf } from '../../support/tables';
import { collidingStrings } from '../../support/flood';
import { AWKWARD, ensure, ensureSame, Key, once, range } from '../../support/helpers';
import { check, programs } from '../../support/random';

/*
 * The model of a map or set is a native Map from a key's number to its value. A kind of key says how
 * to make a key of a number, and how to get the number back.
 */
const fromList = (keys) => {
  const distinct = [...new Set(keys)];
  const numbers = new Map(distinct.map((key, n) => [key, n]));
  return { count: distinct.length, key: (n) => distinct[n], number: (key) => numbers.get(key) };
};
const withHash = (count, hash) => ({
  count,
  key: (n) => new Key(n, hash(n)),
  number: (key) => key.id,
});
const HASHED_KEYS = {
  integers: fromList(range(600, -300)),
  'awkward values': fromList([...AWKWARD, ...range(100).map(String)]),
  'colliding strings': fromList([...collidingStrings(7), ...range(20)]),
  'colliding objects': withHash(90, (n) => (n % 3) << 30),
  'long shared prefixes': withHash(200, (n) => (n % 64) << 26),
  'a custom equivalence': {
    count: 300,
    key: (n) => [n],
    number: (key) => key[0],
    keyRule: { equals: (a, b) => a[0] === b[0], hash: (key) => (key[0] >> 1) * 2 ** 33 },
  },
};

const hashed = {
  keys: HASHED_KEYS,
  unordered: true,
  inspect: (collection, rebuilt) => {
    const { shape } = inspectTrie(tableOf(collection));
    ensure(shape === inspectTrie(tableOf(rebuilt)).shape, 'the shape depends on history');
  },
  order: (_, rebuilt) => rebuilt,
};

const ordered = {
  keys: {
    integers: HASHED_KEYS.integers,
    'awkward values': HASHED_KEYS['awkward values'],
    'a custom equivalence': HASHED_KEYS['a custom equivalence'],
  },
  inspect: inspectOrdered,
  order: (inserted) => inserted,
};

const sorted = {
  keys: {
    numbers: fromList([NaN, Infinity, ...range(WIDTH === 4 ? 200 : 1500, -99).map((n) => n / 2)]),
    strings: fromList(range(300).map(String)),
    'a comparator': { ...withHash(300, (n) => n), keyRule: (a, b) => b.id - a.id },
  },
  inspect: inspectSorted,
  order: (inserted, _, { key, keyRule = naturalOrder }) =>
    inserted.sort((a, b) => keyRule(key(a), key(b))),
};

const FAMILIES = [
  { ...ordered, Class: OrderedMap, isMap: true },
  { ...ordered, Class: OrderedSet },
  { ...sorted, Class: SortedMap, isMap: true },
  { ...sorted, Class: SortedSet },
  { ...hashed, Class: HashMap, isMap: true },
  { ...hashed, Class: HashSet },
];

const keepIf = (model, test) => new Map([...model].filter(([n]) => test(n)));

function operationsFor({ Class, isMap }, { key, number, keyRule }) {
  const items = (model) => [...model].map(([n, value]) => (isMap ? [key(n), value] : key(n)));
  const put = (target, n, value) => (isMap ? target.set(key(n), value) : target.add(key(n)));
  const numberIn = (value, mapKey) => number(isMap ? mapKey : value);
  // The other side is a collection of the same class, or a one-shot iterable of the same items.
  const side = (other, x) => (x % 3 ? other : once(other));

  const onVersions = {
    from: (_, __, batch) => [Class.from([...items(batch), ...items(batch)], keyRule), batch],
    put: (c, m, batch) => [
      [...batch].reduce((r, [n, v]) => put(r, n, v), c),
      new Map([...m, ...batch]),
    ],
    delete: (c, m, batch) => [
      [...batch].reduce((r, [n]) => r.delete(key(n)), c),
      keepIf(m, (n) => !batch.has(n)),
    ],
    filter: (c, m, _, x) => {
      const keep = (n) => (x % 2 ? n % 5 !== x % 5 : n % 23 === x % 23);
      return [c.filter((...args) => keep(numberIn(...args))), keepIf(m, keep)];
    },
  };
  if (Class.prototype.slice) {
    onVersions.slice = (c, m, batch, x) => {
      const from = (x % (c.size + 1)) >> (x % 3);
      const kept = new Set([...c.keys()].slice(from, -batch.size).map(number));
      return [c.slice(from, -batch.size), keepIf(m, (n) => kept.has(n))];
    };
  }
  const onMaps = {
    merge: (c, m, _, x, other, o) => [c.merge(side(other, x)), new Map([...m, ...o])],
    resolve: (c, m, _, x, other, o) => [
      c.merge(side(other, x), (mine, theirs, k) => mine - theirs + number(k)),
      new Map([...m, ...[...o].map(([n, v]) => [n, m.has(n) ? m.get(n) - v + n : v])]),
    ],
    deleteAll: (c, m, _, __, other, o) => [c.deleteAll(other.keys()), keepIf(m, (n) => !o.has(n))],
    mapValues: (c, m, _, x) => [
      c.mapValues((value, k) => (number(k) % 9 ? value : x)),
      new Map([...m].map(([n, value]) => [n, n % 9 ? value : x])),
    ],
  };
  const onSets = {
    union: (c, m, _, x, other, o) => [c.union(side(other, x)), new Map([...m, ...o])],
    intersection: (c, m, _, x, other, o) => [
      c.intersection(side(other, x)),
      keepIf(m, (n) => o.has(n)),
    ],
    difference: (c, m, _, x, other, o) => [
      c.difference(side(other, x)),
      keepIf(m, (n) => !o.has(n)),
    ],
    symmetricDifference: (c, m, _, x, other, o) => [
      c.symmetricDifference(side(other, x)),
      keepIf(new Map([...m, ...o]), (n) => m.has(n) !== o.has(n)),
    ],
    relations: (c, m, _, x, other, o) => {
      const common = keepIf(m, (n) => o.has(n)).size;
      ensure(c.isSubsetOf(side(other, x)) === (common === m.size), 'isSubsetOf');
      ensure(c.isSupersetOf(side(other, x)) === (common === o.size), 'isSupersetOf');
      ensure(c.isDisjointFrom(side(other, x)) === (common === 0), 'isDisjointFrom');
      return [c, m];
    },
  };
  const onBuilders = {
    'builder put': (b, m, batch) =>
      batch.forEach((value, n) => (put(b, n, value), m.set(n, value))),
    'builder delete': (b, m, batch) =>
      batch.forEach((_, n) => ensure(b.delete(key(n)) === m.delete(n), 'delete')),
    'builder addAll': (b, m, _, x, other, o) => (
      b.addAll(side(other, x)),
      o.forEach((v, n) => m.set(n, v))
    ),
    'builder deleteWhere': (b, m, batch) => {
      const deleted = b.deleteWhere((...args) => batch.has(numberIn(...args)));
      ensure(deleted === [...batch.keys()].filter((n) => m.delete(n)).length, 'deleteWhere');
    },
  };
  return { items, onVersions: { ...onVersions, ...(isMap ? onMaps : onSets) }, onBuilders };
}

describe.each(FAMILIES.map((family) => [family.Class.name, family]))('%s', (_, family) => {
  test.each(Object.entries(family.keys))(
    'versions and builders of %s behave as a Map does',
    (_, kind) => {
      const { Class, isMap } = family;
      const { items, onVersions, onBuilders } = operationsFor(family, kind);
      const numbersOf = (source) => [...source.keys()].map(kind.number);

      const checkReads = (source, model) => {
        ensure(source.size === model.size, 'size');
        for (let n = 0; n < kind.count; n++) {
          ensure(source.has(kind.key(n)) === model.has(n), 'has');
          ensure(!isMap || source.get(kind.key(n), 'none') === (model.get(n) ?? 'none'), 'get');
        }
      };
      const checkVersion = (collection, model) => {
        const rebuilt = Class.from(items(model), kind.keyRule);
        family.inspect(collection, rebuilt);
        checkReads(collection, model);
        ensureSame(
          numbersOf(collection),
          family.order([...model.keys()], numbersOf(rebuilt), kind),
        );
        ensure(
          collection.equals(rebuilt) && collection.hashCode() === rebuilt.hashCode(),
          'equals',
        );
      };
      // The entries in the order in which the collection yields them, which matters to what is fed them.
      const inOrder = (collection, model) =>
        new Map(numbersOf(collection).map((n) => [n, model.get(n)]));
      const listed = (entries) => (family.unordered ? [...entries].sort() : [...entries]);
      const sameEntries = (a, b) => JSON.stringify(listed(a)) === JSON.stringify(listed(b));

      const operations = { ...onVersions, ...onBuilders, toBuilder: 0, build: 0, 'build again': 0 };
      check(12, programs(operations, 45), (program) => {
        const versions = [[Class.empty(kind.keyRule), new Map()]];
        const builders = [[Class.builder(kind.keyRule), new Map()]];
        for (const [name, pick, amount, x, y] of program) {
          const count = 1 + ((amount >> 2) % [2, 9, 60, kind.count][amount % 4]);
          const stride = x % 2 ? 1 : y;
          const batch = new Map(
            range(count).map((i) => [(x + i * stride) % kind.count, isMap ? y % 3 : 0]),
          );
          const [other, otherModel] = versions[y % versions.length];
          const rest = [batch, x, other, inOrder(other, otherModel)];
          const [collection, model] = versions.at(-1 - (pick % Math.min(versions.length, 3)));
          const [builder, draft] = builders.at(-1 - (pick % Math.min(builders.length, 2)));
          if (name in onBuilders) {
            onBuilders[name](builder, draft, ...rest);
            checkReads(builder, draft);
          } else if (name === 'toBuilder') {
            builders.push([collection.toBuilder(), new Map(model)]);
          } else {
            const made =
              name in onVersions
                ? onVersions[name](collection, model, ...rest)
                : [builder.build(), new Map(draft)];
            checkVersion(...made);
            const unchanged = sameEntries(inOrder(...made), inOrder(collection, model));
            ensure(made[0].equals(collection) === unchanged, 'equals');
            if (unchanged && name in onVersions && name !== 'from')
              ensure(made[0] === collection, `${name} made a copy`);
            versions.push(made);
          }
        }
        for (const [builder, draft] of builders) checkVersion(builder.build(), draft);
        for (const version of versions) checkVersion(...version);
      });
    },
  );
});
