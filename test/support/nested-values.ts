import {
  hash,
  HashMap,
  HashSet,
  naturalOrder,
  OrderedMap,
  OrderedSet,
  SortedList,
  SortedMap,
  SortedSet,
  Vector,
} from '../../src';

export function nest(levels, wrap, value) {
  for (let i = 0; i < levels; i++) value = wrap(value);
  return value;
}

export const WRAPPERS = {
  objects: (a) => ({ a }),
  arrays: (a) => [a],
  Maps: (a) => new Map([['a', a]]),
  Sets: (a) => new Set([a]),
  Vectors: (a) => Vector.of(a),
  HashMaps: (a) => HashMap.from([['a', a]]),
  SortedMaps: (a) => SortedMap.from([['a', a]]),
  OrderedMaps: (a) => OrderedMap.from([['a', a]]),
};

/*
 * A naive model describes a value as plain data: a leaf, or a kind and its entries.
 * `build` makes a value of it that shares nothing with any other.
 */
const anyCase = {
  equals: (a, b) => String(a).toLowerCase() === String(b).toLowerCase(),
  hash: (key) => hash(String(key).toLowerCase()),
};
const byText = (a, b) => naturalOrder(textOf(a).toLowerCase(), textOf(b).toLowerCase());
const values = (entries) => entries.map(([, value]) => value);

const MAKERS = {
  Object: (entries) => Object.fromEntries(entries.map(([key, value]) => [textKey(key), value])),
  Array: values,
  Map: (entries) => new Map(entries),
  Set: (entries) => new Set(values(entries)),
  Vector: (entries) => Vector.from(values(entries)),
  SortedList: (entries) => SortedList.from(values(entries), byText),
  HashMap: (entries) => HashMap.from(entries),
  HashSet: (entries) => HashSet.from(values(entries)),
  SortedMap: (entries) => SortedMap.from(entries, byText),
  SortedSet: (entries) => SortedSet.from(values(entries), byText),
  OrderedMap: (entries) => OrderedMap.from(entries),
  OrderedSet: (entries) => OrderedSet.from(values(entries)),
  caselessHashMap: (entries) => HashMap.from(entries, anyCase),
  caselessOrderedMap: (entries) => OrderedMap.from(entries, anyCase),
};
const KINDS = Object.keys(MAKERS);
const textKey = (key) => (typeof key === 'object' ? 'object' : key);

export function build(model) {
  if (model instanceof Date) return new Date(model);
  if (!model?.kind) return model;
  return MAKERS[model.kind](model.entries.map((entry) => entry.map(build)));
}

function randomKey(random) {
  if (random(8) === 0) return { kind: 'Array', entries: [[0, random(3)]] };
  return random(8) === 0 ? '__proto__' : 'aAb'[random(3)] + random(40);
}

export function randomModel(random, depth) {
  if (depth === 0)
    return [random(4), random(99), 'a', null, undefined, NaN, new Date(random(3))][random(7)];
  const size = random(4) === 0 ? random(depth === 1 ? 50 : 12) : random(4);
  const entries = Array.from({ length: size }, () => [
    randomKey(random),
    randomModel(random, random(depth)),
  ]);
  return { kind: KINDS[random(KINDS.length)], entries };
}

/** A model with a few entries added, dropped, moved, renamed or edited in their turn. */
export function edit(random, old) {
  if (!old?.kind || random(30) === 0) return randomModel(random, random(2));
  const entries = [...old.entries];
  for (let count = random(4); count > 0; count--) {
    const [entry] = random(5) > 0 ? entries.splice(random(entries.length), 1) : [];
    const index = random(2) ? old.entries.indexOf(entry) : random(entries.length + 1);
    const [key, value] = entry ?? [randomKey(random), randomModel(random, random(2))];
    const renamed = typeof key === 'string' ? key.toUpperCase() : key;
    const put = [[], [[key, value]], [[renamed, value]], [[key, edit(random, value)]]];
    entries.splice(index, 0, ...put[Math.min(random(6), 3)]);
  }
  return { kind: old.kind, entries };
}

export const classOf = (value) =>
  value?.[Symbol.toStringTag] ?? Object.prototype.toString.call(value).slice(8, -1);
export const isKeyed = (value) => /Object|Map/.test(classOf(value));
export const entriesOf = (value) =>
  classOf(value) === 'Object' ? Object.entries(value) : [...value];

/** A text that two values have in common just if they are deeply equal. */
export function textOf(value) {
  const name = classOf(value);
  if (typeof value !== 'object' || value === null || name === 'Date')
    return `${name} ${name === 'Date' ? +value : value}`;
  const parts = entriesOf(value).map((part) =>
    isKeyed(value) ? part.map(textOf).join(': ') : textOf(part),
  );
  return `${name}(${/Object|Hash/.test(name) ? parts.sort() : parts})`;
}
