import { expect, test } from 'vitest';
import {
  diffDeep,
  HashMap,
  HashSet,
  OrderedMap,
  patchDeep,
  SortedList,
  UndoHistory,
  Vector,
} from '../../../src';
import { ensureSame, range } from '../../support/helpers';
import { textOf } from '../../support/states';

const stateOf = () => ({
  object: { a: { n: 1 }, b: { n: 2 } },
  array: [{ n: 1 }, { n: 2 }],
  vector: Vector.of({ n: 1 }, { n: 2 }),
  native: new Map([
    ['a', { n: 1 }],
    ['b', { n: 2 }],
  ]),
  ordered: OrderedMap.from([
    ['a', { n: 1 }],
    ['b', { n: 2 }],
  ]),
  hashed: HashMap.from([
    ['a', { n: 1 }],
    ['b', { n: 2 }],
  ]),
  set: HashSet.of('a'),
  sorted: SortedList.of(1, 2),
  history: UndoHistory.of({ n: 1 }),
});
const splice = (path, index, deleteCount, ...values) => ({
  type: 'splice',
  path,
  index,
  deleteCount,
  values,
});
const history = (fields) => ({
  type: 'history',
  path: ['history'],
  versions: [{ start: 0, end: 1 }],
  position: 0,
  ...fields,
});

test.each([
  ['object', 'a', 'b'],
  ['array', 0, 1],
  ['vector', 0, 1],
  ['native', 'a', 'b'],
  ['ordered', 'a', 'b'],
  ['hashed', 'a', 'b'],
])(
  'a change in the %s shares all else, and alters neither the base nor the changes',
  (name, key, other) => {
    const base = stateOf();
    const changes = [
      { type: 'set', path: [name, key], value: { list: [1] } },
      splice([name, key, 'list'], 1, 0, 2),
    ];
    const before = textOf([base, changes], true);
    const result = patchDeep(base, changes);
    const childOf = (state, step) => state[name].get?.(step) ?? state[name][step];
    expect(childOf(result, key)).toEqual({ list: [1, 2] });
    expect(childOf(result, other)).toBe(childOf(base, other));
    expect(Object.keys(base).filter((each) => result[each] !== base[each])).toEqual([name]);
    expect(textOf([base, changes], true)).toBe(before);
  },
);

test.each([
  [],
  [{ type: 'set', path: ['native', 'a', 'n'], value: 1 }],
  [splice(['array'], 1, 0), splice(['vector'], 1, 0)],
  ...['array', 'vector'].map((name) => [{ type: 'move', path: [name, 1] }]),
  ...['object', 'native', 'ordered'].map((name) => [{ type: 'move', path: [name, 'b'] }]),
  [
    { type: 'add', path: ['c'], value: 1 },
    { type: 'delete', path: ['c'] },
  ],
  [history()],
])('changes that change nothing give the argument: %#', (...changes) => {
  const base = stateOf();
  expect(patchDeep(base, changes)).toBe(base);
});

test.each([
  [{ type: 'set', path: ['object', 'c'], value: 1 }, RangeError, '$.object.c: "c" is not present'],
  [{ type: 'set', path: ['array', 2], value: 1 }, RangeError, '$.array[2]: 2 is not present'],
  [
    { type: 'set', path: ['hashed', 'a', 'n', 'x'], value: 1 },
    RangeError,
    '$.hashed.get("a").n.x: 1 is not a container',
  ],
  [
    { type: 'set', path: ['sorted', 0], value: 1 },
    RangeError,
    '$.sorted[0]: What a SortedList holds',
  ],
  [{ type: 'set', path: ['object', 'a'] }, TypeError, '$.object.a: The change has no value'],
  [
    { type: 'add', path: ['native', 'a'], value: 1 },
    RangeError,
    '$.native.get("a"): "a" is already present',
  ],
  [{ type: 'add', path: ['set', 'a'] }, RangeError, '$.set.a: "a" is already present'],
  [
    { type: 'add', path: ['vector', 2], value: 1 },
    RangeError,
    '$.vector[2]: A list takes a splice',
  ],
  [{ type: 'add', path: ['object', null], value: 1 }, TypeError, '$.object.null: Expected a key'],
  [
    { type: 'add', path: ['hashed', 'c'], value: 1, index: 0 },
    RangeError,
    '$.hashed.get("c"): A key of',
  ],
  [
    { type: 'add', path: ['ordered', 'c'], value: 1, index: 3 },
    RangeError,
    '$.ordered.get("c"): Index 3',
  ],
  [
    { type: 'add', path: ['native', 'c'], value: 1, index: -1 },
    RangeError,
    '$.native.get("c"): Index -1',
  ],
  [{ type: 'delete', path: [] }, RangeError, '$: Cannot delete the root'],
  [{ type: 'delete', path: ['set', 'b'] }, RangeError, '$.set.b: "b" is not present'],
  [{ type: 'delete', path: ['history', 0] }, RangeError, '$.history[0]: '],
  [{ type: 'move', path: ['hashed', 'a'] }, RangeError, '$.hashed.get("a"): Nothing can be moved'],
  [{ type: 'move', path: ['array', 0], index: 2 }, RangeError, '$.array[0]: Index 2'],
  [{ type: 'move', path: ['ordered', 'a'], index: 2 }, RangeError, '$.ordered.get("a"): Index 2'],
  [splice(['array'], 1, 2), RangeError, '$.array: '],
  [splice(['object'], 0, 0), RangeError, '$.object: Cannot splice'],
  [splice(['sorted'], 0, 0, 9), RangeError, '$.sorted: '],
  [{ ...splice(['vector'], 0, 0), values: 5 }, TypeError, '$.vector: '],
  [history({ path: ['array'] }), RangeError, '$.array: There is no UndoHistory'],
  [history({ versions: 1 }), TypeError, '$.history: Expected its versions'],
  [history({ versions: [null] }), TypeError, '$.history: Expected a part'],
  [history({ versions: [] }), RangeError, '$.history: '],
  [history({ versions: [{ start: 0, end: 2 }] }), RangeError, '$.history: '],
  [history({ versions: [{ changes: [] }] }), RangeError, '$.history: '],
  [
    history({ versions: [{ from: 0, changes: [{ type: 'delete', path: ['x'] }] }] }),
    RangeError,
    '$.history: Cannot patch $.x',
  ],
  [history({ position: 1 }), RangeError, '$.history: Index 1'],
  [history({ limit: -1 }), RangeError, '$.history: '],
  [{ type: 'copy', path: ['array'] }, TypeError, '$.array: Expected its type'],
])('a change that does not apply names its path: %j', (change, Kind, message) => {
  expect(() => patchDeep(stateOf(), [change])).toThrow(`Cannot patch ${message}`);
  expect(() => patchDeep(stateOf(), [change])).toThrow(Kind);
});

test('what is not a list of changes is named', () => {
  expect(() => patchDeep({}, 5)).toThrow(/the changes.*5/);
  expect(() => patchDeep({}, [null])).toThrow(/a change.*null/);
  expect(() => patchDeep({}, [{ type: 'set', path: 'a' }])).toThrow(/a type and a path/);
});

test('a long array takes many splices, and edits between them, and is still an array', () => {
  const before = range(11_000).map((n) => ({ n }));
  const after = before
    .map((row, i) => (i % 50 === 0 ? { n: row.n, m: 1 } : row))
    .filter((_, i) => i % 40 !== 1);
  const result = patchDeep(before, diffDeep(before, after));
  expect(Array.isArray(result)).toBe(true);
  ensureSame(
    result.map(({ n, m }) => `${n} ${m}`),
    after.map(({ n, m }) => `${n} ${m}`),
  );
});
