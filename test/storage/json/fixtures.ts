import {
  caseInsensitiveOrder,
  hash,
  HashMap,
  HashSet,
  OrderedMap,
  OrderedSet,
  reverseOrder,
  SortedList,
  SortedMap,
  SortedSet,
  structural,
  Vector,
} from '../../../src';
import { createCodec } from '../../../src/storage/json';

export class Point {
  constructor(x, y) {
    this.x = x;
    this.y = y;
  }
}

export class Money {
  #cents;
  constructor(cents) {
    this.#cents = cents;
  }
  toJSON() {
    return this.#cents;
  }
  static fromJSON(cents) {
    if (typeof cents !== 'bigint') throw new Error('cents have to be a bigint');
    return new Money(cents);
  }
}

export const byLength = (a, b) => a.length - b.length;
export const ignoringCase = {
  equals: (a, b) => caseInsensitiveOrder(a, b) === 0,
  hash: (text) => hash(text.toLowerCase()),
};
export const codec = createCodec({
  comparators: { byLength },
  equivalences: { ignoringCase },
  classes: { Point, Money },
});

/** What each file in golden/v1 holds. Those files are never rewritten. */
export const GOLDEN = {
  scalars: [
    undefined,
    null,
    NaN,
    Infinity,
    -Infinity,
    -0,
    0,
    1.5,
    -(10n ** 30n),
    'é\ud800',
    true,
    new Date(1e12),
    new Date(NaN),
  ],
  natives: {
    absent: undefined,
    map: new Map([[{ id: 1 }, new Set([undefined, 2])]]),
    nested: [[{}]],
  },
  escapes: [
    { $perennial: 1, type: 'undefined' },
    { '': 1 },
    JSON.parse('{"__proto__": {"a": 1}, "constructor": 2}'),
  ],
  collections: [
    Vector.of(1, Vector.empty()),
    HashMap.from([
      [Vector.of(1, 2), 'a'],
      ['b', undefined],
    ]),
    HashSet.of('x', 'y', 3),
    OrderedMap.fromObject({ z: 1, a: 2 }),
    OrderedSet.of(3, 1, 2),
    SortedMap.fromObject({ z: 1, a: 2 }),
    SortedSet.of(3, 1, 2),
    SortedList.of(2, 1, 2),
  ],
  'built-in-names': [
    SortedSet.from([1, 2], reverseOrder()),
    SortedSet.from(['B', 'a'], caseInsensitiveOrder),
    HashSet.from([[1]], structural),
  ],
  'own-names': [
    SortedList.from(['ccc', 'b', 'a'], byLength),
    OrderedMap.from([['Key', 1]], ignoringCase),
    new Point(1, -0),
    new Money(250n),
  ],
};
