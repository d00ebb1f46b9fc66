/*
 * Takes every collection of the installed package through seeded changes, beside a plain array.
 * test/toolchains runs it on Hermes too, so it uses nothing of Node and nothing newer than ES2021.
 */
import { seededInts } from '../support/seeded.js';
import { ok, same, throws } from './assert.js';

/** Either side of the flat form's limit, and enough for three levels of a tree. */
const SIZES = [6, 40, 1100];

/** The flat form and the sort kernels treat numbers and strings apart. */
const KEYS = [(n) => n, (n) => `key ${n}`];

const COLLIDING = { equals: Object.is, hash: (key) => String(key).length };

const ascending = (a, b) => (a < b ? -1 : a > b ? 1 : 0);
const byKey = (entries) => [...entries].sort((a, b) => ascending(a[0], b[0]));
const spliced = (items, at, count, ...added) => [
  ...items.slice(0, at),
  ...added,
  ...items.slice(at + count),
];
const isEven = (value) => String(value).charCodeAt(String(value).length - 1) % 2 === 0;

/*
 * A change takes a version, its model, and a source of indexes, values and batches of them. It gives
 * the next version and its model.
 */
const SHARED = {
  filter: (c, m) => [c.filter(isEven), m.filter(isEven)],
  deleteWhere: (c, m) => [c.edit((b) => b.deleteWhere(isEven)), m.filter((x) => !isEven(x))],
  addAll: (c, m, { batch }) => [c.edit((b) => b.addAll(batch)), [...m, ...batch]],
};

const VECTOR = {
  ...SHARED,
  push: (c, m, { batch }) => [c.push(...batch), [...m, ...batch]],
  unshift: (c, m, { batch }) => [c.unshift(...batch), [...batch, ...m]],
  trim: (c, m) => [c.pop().shift(), m.slice(1, -1)],
  set: (c, m, { at, item }) =>
    at < m.length ? [c.set(at, item), spliced(m, at, 1, item)] : [c, m],
  splice: (c, m, { at, item }) => [c.splice(at, 2, item), spliced(m, at, 2, item)],
  rotate: (c, m, { at }) => [
    c.slice(at).concat(c.slice(0, at)),
    [...m.slice(at), ...m.slice(0, at)],
  ],
  fill: (c, m, { at, item }) => [c.fill(item, at, at + 50), [...m].fill(item, at, at + 50)],
  reverse: (c, m) => [c.reverse(), [...m].reverse()],
  sort: (c, m) => [c.sort(), [...m].sort(ascending)],
  sortWith: (c, m) => [c.sort((a, b) => ascending(b, a)), [...m].sort(ascending).reverse()],
  edit: (c, m, { at, item }) => [
    c.edit((b) => b.insert(at, item).push(item).unshift(item).pop()),
    [item, ...spliced(m, at, 0, item)],
  ],
};

const SORTED_LIST = {
  ...SHARED,
  add: (c, m, { item }) => [c.add(item), [...m, item]],
  deleteAt: (c, m, { at }) => (at < m.length ? [c.deleteAt(at), spliced(m, at, 1)] : [c, m]),
  range: (c, m, { item }) => [c.range({ gte: item }), m.filter((x) => x >= item)],
};

const SET = {
  ...SHARED,
  add: (c, m, { item }) => [c.add(item), [...m, item]],
  delete: (c, m, { item }) => [c.delete(item), m.filter((x) => x !== item)],
  union: (c, m, { batch }) => [c.union(c.clear().union(batch)), [...m, ...batch]],
  difference: (c, m, { batch }) => [
    c.difference(c.clear().union(batch)),
    m.filter((x) => !batch.includes(x)),
  ],
};

const MAP = {
  set: (c, m, { item, at }) => [c.set(item, at), [...m, [item, at]]],
  delete: (c, m, { item }) => [c.delete(item), m.filter(([key]) => key !== item)],
  deleteAll: (c, m, { batch }) => [c.deleteAll(batch), m.filter(([key]) => !batch.includes(key))],
  merge: (c, m, { batch }) => [c.merge(batch.map(paired)), [...m, ...batch.map(paired)]],
  filter: (c, m) => [c.filter(isEven), m.filter(([, value]) => isEven(value))],
  mapValues: (c, m) => [c.mapValues((n) => n + 1), m.map(([key, n]) => [key, n + 1])],
  edit: (c, m, { batch }) => [
    c.edit((b) => batch.forEach((key, i) => b.set(key, i))),
    [...m, ...batch.map(paired)],
  ],
};

function paired(key, i) {
  return [key, i];
}

const distinct = (items) => [...new Set(items)];
const lastOfEach = (entries) => [...new Map(entries)];

/** `settle` makes a model of what a change gave: it drops repeats, and sorts if the class does. */
const CLASSES = {
  Vector: { changes: VECTOR, settle: (items) => items },
  SortedList: { changes: SORTED_LIST, settle: (items) => [...items].sort(ascending) },
  HashSet: { changes: SET, settle: (items) => distinct(items).sort(ascending) },
  SortedSet: { changes: SET, settle: (items) => distinct(items).sort(ascending) },
  OrderedSet: { changes: SET, settle: distinct },
  HashMap: { changes: MAP, settle: (entries) => byKey(lastOfEach(entries)) },
  SortedMap: { changes: MAP, settle: (entries) => byKey(lastOfEach(entries)) },
  OrderedMap: { changes: MAP, settle: lastOfEach },
};

/** Checks a collection's selectors, which remember the version before. */
function selectorsCheck(library, name) {
  const isMap = name.endsWith('Map');
  const add = (a, b) => a + b;
  const length = (value) => String(value).length;
  const total = library.reduceSelector(length, add, 0);
  const even = library.filterSelector(isEven);
  const lengths = library.mapSelector(length);
  const sorted = library.sortSelector();
  const groups = library.groupSelector(isEven);
  return (version) => {
    const values = [...version.values()];
    same(total(version), values.map(length).reduce(add, 0));
    if (!isMap && name !== 'Vector') return;
    same([...even(version).values()], values.filter(isEven));
    same([...lengths(version).values()], values.map(length));
    if (!isMap) return;
    same([...sorted(version)], [...values].sort(ascending));
    same([...(groups(version).get(true)?.values() ?? [])], values.filter(isEven));
  };
}

function follow(library, other, name, size, keyOf, keyRule) {
  const { changes, settle } = CLASSES[name];
  const random = seededInts(size + name.length);
  const anyItem = () => keyOf(random(2 * size));
  const contents = (c) => (name.startsWith('Hash') ? settle([...c]) : [...c]);
  const checkSelectors = selectorsCheck(library, name);

  const items = Array.from({ length: size }, anyItem);
  let model = settle(name.endsWith('Map') ? items.map(paired) : items);
  let version = library[name].from(model, keyRule);
  const names = Object.keys(changes);
  for (let step = 0; step < 2 * names.length; step++) {
    const [before, modelBefore] = [version, model];
    const change = names[step < names.length ? step : random(names.length)];
    const batch = Array.from({ length: random(size) }, anyItem);
    const given = { at: random(model.length + 1), item: anyItem(), batch };
    [version, model] = changes[change](version, model, given);
    model = settle(model);

    same(contents(version), model, `${name} of ${size}, after ${change}`);
    same(contents(before), modelBefore);
    same(
      [version, version.clear()].map((each) => each[Symbol.toStringTag]),
      [name, name],
    );
    same([...version.toBuilder()], version.toArray());
    if (name.endsWith('Map')) same(version.get(given.item), new Map(model).get(given.item));
    else
      same(version.has?.(given.item) ?? version.includes(given.item), model.includes(given.item));
    same(contents(library.patch(before, library.diff(before, version))), model);
    checkSelectors(version);

    const foreign = other[name].from(version, keyRule);
    ok(version.equals(foreign) && foreign.equals(version), 'two copies agree');
    same(version.hashCode(), foreign.hashCode());
    same(foreign.equals(before), version.equals(before));
    if (!keyRule)
      ok(other.json.parse(library.json.stringify(version)).equals(version), 'JSON keeps it');
  }
}

/** Paths, drafts, keys and printing, on a value that holds collections of both copies. */
function mix(library, other) {
  const { HashMap, Vector } = library;
  const state = library.fromJS({ mine: Vector.of(1), theirs: other.fromJS({ list: [1, 2] }) });
  const expected = { mine: [1], theirs: { list: [1, 3] } };
  same(library.toJS(library.setIn(state, ['theirs', 'list', 1], 3)), expected);
  const drafted = library.produce(
    library.fromJS({ mine: [], theirs: { list: [1, 2] } }),
    (draft) => {
      draft.get('mine').push(1);
      draft.get('theirs').get('list').set(1, 3);
    },
  );
  same(other.toJS(drafted), expected);
  same(HashMap.from([[other.Vector.of(1, 2), 'found']]).get(Vector.of(1, 2)), 'found');
  same(library.seq(other.Vector.range(0, 9)).filter(isEven).take(2).toArray(), [0, 2]);
  same(String(Vector.of(other.SortedMap.from([[1, 2]]))), 'Vector [SortedMap {1 => 2}]');

  // The limit on nesting has to come before the end of the stack, however the code was compiled.
  const nest = (depth) => Array.from({ length: depth }).reduce((inner) => Vector.of(inner), 0);
  ok(nest(1000).equals(nest(1000)), '1,000 levels can be compared');
  throws(() => nest(1001).equals(nest(1001)), /nested more than 1000 levels/);
}

/** Each of two loaded copies does the work in turn, and meets the other's collections. */
export function followModels(first, second) {
  ok(first.Vector !== second.Vector, 'there are two copies');
  for (const [library, other] of [
    [first, second],
    [second, first],
  ]) {
    for (const name in CLASSES) {
      for (const size of SIZES) for (const keyOf of KEYS) follow(library, other, name, size, keyOf);
      if (/^(Hash|Ordered)/.test(name)) follow(library, other, name, 80, KEYS[1], COLLIDING);
    }
    mix(library, other);
  }
}
