import {
  HashMap,
  HashSet,
  OrderedMap,
  OrderedSet,
  SortedList,
  SortedMap,
  SortedSet,
  Vector,
} from '../../../src';
import { inspectSorted } from '../../support/btree';
import { inspectOrdered } from '../../support/order-tree';
import { inspectTrie } from '../../support/champ';
import { tableOf } from '../../support/tables';
import { once, range } from '../../support/helpers';
import { inspectVector } from '../../support/rrb';

/* A subject's `inspect` checks the invariants of its tree, and returns the nodes. */
const inspectHashed = (collection) => inspectTrie(tableOf(collection)).nodes;
const inspectList = (vector) => inspectVector(vector).nodes;

/* A subject holds the numbers it is given: as elements, or as keys whose value is "v" + the number. */
const list = { item: (n) => n, arguments: (n, index) => [n, index], brackets: '[]' };
const set = {
  item: (n) => n,
  arguments: (n) => [n],
  brackets: '{}',
  add: (target, n) => target.add(n),
};
const map = {
  item: (n) => [n, `v${n}`],
  arguments: (n) => [`v${n}`, n],
  brackets: '{}',
  add: (target, n) => target.set(n, `v${n}`),
  isMap: true,
};

export const SUBJECTS = [
  { ...list, Class: Vector, add: (target, n) => target.push(n), inspect: inspectList },
  { ...map, Class: HashMap, inspect: inspectHashed, unordered: true },
  { ...set, Class: HashSet, inspect: inspectHashed, unordered: true },
  { ...map, Class: OrderedMap, inspect: inspectOrdered },
  { ...set, Class: OrderedSet, inspect: inspectOrdered },
  { ...map, Class: SortedMap, inspect: inspectSorted },
  { ...set, Class: SortedSet, inspect: inspectSorted },
  { ...list, Class: SortedList, add: set.add, inspect: inspectSorted },
].map((subject) => ({
  ...subject,
  name: subject.Class.name,
  of: (numbers) => subject.Class.from(numbers.map(subject.item)),
  numberOf: (item) => (subject.isMap ? item[0] : item),
  /** The number that a callback's arguments stand for. */
  numberIn: (value, key) => (subject.isMap ? key : value),
}));

export const only = (...classes) => SUBJECTS.filter(({ Class }) => classes.includes(Class));

/** Every way of getting a collection of the numbers 0 up to `size`. */
export function routes({ Class, item, add, of, numberIn }) {
  const all = {
    from: (size) => of(range(size)),
    'a generator': (size) => Class.from(once(range(size).map(item))),
    'one at a time': (size) => range(size).reduce((result, n) => add(result, n), Class.empty()),
    'a builder': (size) =>
      range(size)
        .reduce((result, n) => add(result, n), Class.builder())
        .build(),
    filter: (size) => of(range(2 * size + 3)).filter((...args) => numberIn(...args) < size),
    'joined halves': (size) =>
      of(range(size >> 1)).edit((builder) => builder.addAll(of(range(size).slice(size >> 1)))),
    JSON: (size) => Class.from(JSON.parse(JSON.stringify(of(range(size))))),
  };
  if (Class.prototype.slice) all.slice = (size) => of(range(size + 80, -37)).slice(37, 37 + size);
  if (Class.prototype.delete) {
    all.deletes = (size) =>
      range(size + 50, size).reduce((result, n) => result.delete(n), of(range(2 * size + 50)));
  }
  return Object.entries(all);
}
