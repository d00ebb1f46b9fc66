import {
  caseInsensitiveOrder,
  hash,
  HashMap,
  HashSet,
  OrderedMap,
  OrderedSet,
  produce,
  reverseOrder,
  SortedList,
  SortedMap,
  SortedSet,
  structural,
  UndoHistory,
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

function withoutStack(error) {
  delete error.stack;
  return error;
}

const board = {
  title: 'a',
  cards: OrderedMap.fromObject({ x: { done: false }, y: { done: false } }),
  tags: Vector.of({ id: 1 }, { id: 2 }, { id: 3 }),
  notes: UndoHistory.of('n'),
};

/** What each file in golden/v2 holds. Those files are never rewritten. */
export const GOLDEN_2 = {
  'typed-arrays': [
    ...[Int8Array, Uint8Array, Uint8ClampedArray, Int16Array, Uint16Array].map((Class) =>
      Class.of(1, -2),
    ),
    ...[Int32Array, Uint32Array, Float32Array, Float64Array].map((Class) => Class.of(-1.5, NaN)),
    ...[BigInt64Array, BigUint64Array].map((Class) => Class.of(-1n, 2n)),
    new Uint8Array(0),
  ],
  'built-ins': [
    /^a\/[b]$/giu,
    new RegExp(''),
    new URL('https://example.com/a b?c#d'),
    Object.assign(new Error('plain'), { stack: 'Error: plain\n    at somewhere' }),
    withoutStack(Object.assign(new RangeError('r', { cause: Vector.of(1) }), { code: 7n })),
    withoutStack(new AggregateError([withoutStack(new TypeError())], 'many')),
  ],
  histories: [
    UndoHistory.of(undefined),
    [
      (draft) => void (draft.cards.get('x').done = true),
      (draft) => void draft.cards.insert(0, 'y', draft.cards.get('y')),
      (draft) => void draft.cards.insert(1, 'z', { due: new Date(0) }).delete('x'),
      (draft) => void draft.tags.unshift(draft.tags.last()).pop().push({ id: 4 }),
      (draft) => void draft.notes.commit('no').commit('not').undo(),
      ({ title, ...rest }) => ({ ...rest, title, extra: null }),
    ]
      .reduce(
        (history, recipe) => history.commit(produce(history.present, recipe)),
        UndoHistory.of(board, { limit: 9 }),
      )
      .undo(),
  ],
};
