import {
  caseInsensitiveOrder,
  hash,
  HashMap,
  OrderedMap,
  SortedList,
  SortedMap,
  Vector,
} from '../../src';
import { WIDTH } from '../../src/core/width';
import { range } from './helpers';
import { check, programs, shuffled } from './random';

const SIZE = WIDTH === 4 ? 120 : 1500;

const LIST_EDITS = {
  set: (v, x, y) => (v.size ? v.set(x % v.size, y % 50) : v),
  insert: (v, x, y) => v.insert(x % (v.size + 1), y % 50),
  deleteAt: (v, x) => (v.size ? v.deleteAt(x % v.size) : v),
  splice: (v, x, y) => v.splice(x % (v.size + 1), (y % SIZE) >> (y % 7), ...range(x % 70, y % 9)),
  ends: (v, x, y) => (x % 2 ? v.push(y).shift() : v.unshift(y, x).pop()),
  slice: (v, x, y) => v.slice((x % SIZE) >> (x % 5), -(y % 40) - 1),
  rotate: (v, x) => v.slice(x % SIZE).concat(v.slice(0, x % SIZE)),
  fill: (v, x, y) => v.fill(y % 2 ? -0 : 0, x % SIZE, (x % SIZE) + (y % SIZE)),
  double: (v) => v.concat(v).slice(0, 2 * SIZE),
  rebuild: (v) => Vector.from([...v]),
  unrelated: (_, x, y) => Vector.from(range(x % SIZE).map((n) => (n * y) % 50)),
};

const mapEdits = (Class, key, keyRule) => ({
  set: (m, x, y) => m.set(key(x % SIZE, y), y % 50),
  delete: (m, x, y) => m.delete(key(x % SIZE, y)),
  move: (m, x, y) => m.delete(key(x % SIZE, y)).set(key(x % SIZE, y), m.get(key(x % SIZE, y), 0)),
  several: (m, x, y) => m.merge(range(y % 60).map((i) => [key((x + i * y) % SIZE, y), i])),
  thin: (m, x) => m.filter((value) => value % 7 !== x % 7),
  rebuild: (m) => Class.from([...m], keyRule),
  unrelated: (_, x, y) =>
    Class.from(
      shuffled(range(x % SIZE), y).map((n) => [key(n, y), (n * y) % 50]),
      keyRule,
    ),
  clear: (m, x) => (x % 5 ? m : m.clear()),
});

const spelling = (n, y) => (y % 2 ? `key${n}` : `KEY${n}`);
const ignoringCase = {
  equals: (a, b) => caseInsensitiveOrder(a, b) === 0,
  hash: (text) => hash(text.toLowerCase()) & ~0x7fffff00,
};

/** Ways to change each kind of collection; `unrelated` also makes a first version. */
export const VECTOR_HISTORY = ['Vector', LIST_EDITS];
export const SORTED_LIST_HISTORY = [
  'SortedList',
  {
    add: (list, _, y) => list.add(y % 50),
    deleteAt: (list, x) => (list.size ? list.deleteAt(x % list.size) : list),
    several: (list, x, y) => list.addAll(range(x % 70, y % 9)),
    slice: LIST_EDITS.slice,
    unrelated: (...args) => SortedList.from(LIST_EDITS.unrelated(...args)),
  },
];
export const MAP_HISTORIES = [
  ['HashMap', mapEdits(HashMap, (n) => n)],
  ['HashMap with collisions, ignoring case', mapEdits(HashMap, spelling, ignoringCase)],
  ['OrderedMap', mapEdits(OrderedMap, (n) => n)],
  ['OrderedMap ignoring case', mapEdits(OrderedMap, spelling, ignoringCase)],
  ['SortedMap', mapEdits(SortedMap, (n) => n)],
  ['SortedMap ignoring case', mapEdits(SortedMap, spelling, caseInsensitiveOrder)],
];

/** Calls `verify` with the versions of random histories, which sometimes jump back to an old one. */
export function checkHistories(runs, edits, verify) {
  check(runs, programs({ ...edits, back: 0 }, 25), (program) => {
    const versions = [edits.unrelated(undefined, SIZE - 1, 7)];
    for (const [name, pick, , x, y] of program) {
      versions.push(
        name === 'back' ? versions[pick % versions.length] : edits[name](versions.at(-1), x, y),
      );
    }
    verify(versions);
  });
}
