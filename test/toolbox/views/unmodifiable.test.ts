import { inspect, isDeepStrictEqual } from 'node:util';
import { describe, expect, test } from 'vitest';
import { HashSet, nCopies, unmodifiable, UnsupportedOperationError } from '../../../src';
import { SUBJECTS } from '../../collections/contract/subjects';

const NUMBERS = [1, 2, 3];
const ENTRIES = NUMBERS.map((n) => [n, `v${n}`]);
const nativeFor = ({ isMap, brackets }) => (isMap ? Map : brackets === '{}' ? Set : Array);

/* Each holds 1, 2 and 3, and has a way to add 4 if it can change. */
const SOURCES = [
  ['array', Array, () => [...NUMBERS], (array) => array.push(4)],
  ['typed array', Array, () => new Int16Array(NUMBERS)],
  ['Map', Map, () => new Map(ENTRIES), (map) => map.set(4, 'v4')],
  ['Set', Set, () => new Set(NUMBERS), (set) => set.add(4)],
  ...SUBJECTS.flatMap((subject) => [
    [subject.name, nativeFor(subject), () => subject.of(NUMBERS)],
    [
      `${subject.name}Builder`,
      nativeFor(subject),
      () => subject.of(NUMBERS).toBuilder(),
      (b) => subject.add(b, 4),
    ],
  ]),
];
const WRITERS =
  /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|set|add|delete|clear|getOrInsert.*)$/;
const settle = (result) => (result?.next ? [...result] : result);

/** Whether any property, prototype or iterated item leads from `start` to `target`. */
function leadsTo(start, target, seen = new Set()) {
  if (start === target) return true;
  if (Object(start) !== start || seen.has(start) || seen.size > 400) return false;
  if (
    [Array, Map, Set, Object, Function].some(
      (Native) => start === Native || start === Native.prototype,
    )
  )
    return false;
  seen.add(start);
  const parts = Reflect.ownKeys(start).flatMap((key) => {
    const { value, get } = Reflect.getOwnPropertyDescriptor(start, key);
    return [value, get, attempt(() => start[key])];
  });
  return [...parts, Object.getPrototypeOf(start)].some((part) => leadsTo(part, target, seen));
}

function attempt(action) {
  try {
    return action();
  } catch (error) {
    return error;
  }
}

describe.each(SOURCES)('a view of a %s', (_, Native, make, grow) => {
  const native = () =>
    Native === Array ? [...NUMBERS] : new Native(Native === Map ? ENTRIES : NUMBERS);
  const methods = Reflect.ownKeys(Native.prototype).filter(
    (key) =>
      typeof Object.getOwnPropertyDescriptor(Native.prototype, key).value === 'function' &&
      key !== 'constructor',
  );

  function expectIntact(source, view) {
    expect([...source]).toEqual([...native()]);
    expect([...view]).toEqual([...native()]);
    if (!grow) return;
    grow(source);
    expect([view.length ?? view.size, [...view].length]).toEqual([4, 4]);
  }

  test('reads as the native type does', () => {
    const view = unmodifiable(make());
    const takesCallback = /^(forEach|map|flatMap|filter|some|every|find.*|reduce.*)$/;
    const takesSet = /^(union|intersection|difference|symmetricDifference|is.*)$/;
    for (const key of methods.filter((key) => !WRITERS.test(String(key)))) {
      const run = (target) => {
        const calls = [];
        const record = (...args) =>
          calls.push(args.map((arg) => (arg === target ? 'itself' : arg))) % 2;
        const args = takesCallback.test(String(key))
          ? [record]
          : takesSet.test(String(key))
            ? [new Set([3, 4, 5])]
            : /^to(Sor|Loc)/.test(String(key))
              ? []
              : [1, 2];
        return [settle(target[key](...args)), calls];
      };
      expect(run(view), String(key)).toEqual(run(native()));
    }
    const [first, ...rest] = view;
    expect([first, ...rest]).toEqual([...native()]);
    expect([view instanceof Native, Array.isArray(view)]).toEqual([true, Native === Array]);
    expect(Object.prototype.toString.call(view)).toBe(`[object ${Native.name}]`);
    expect(JSON.stringify(view)).toBe(JSON.stringify([...native()]));
    expect(inspect(view).replace(/[\s]/g, '')).toBe(inspect(native()).replace(/\s|\(3\)/g, ''));
    expect(isDeepStrictEqual(view, unmodifiable(new Native()))).toBe(false);
  });

  test('refuses every method that writes', () => {
    const source = make();
    const view = unmodifiable(source);
    for (const key of methods.filter((key) => WRITERS.test(String(key)))) {
      expect(() => view[key](0, 1), key).toThrow(
        key.startsWith('getOr') ? TypeError : UnsupportedOperationError,
      );
    }
    expectIntact(source, view);
  });

  test('no method, own or borrowed, changes or reveals the source', () => {
    const source = make();
    const view = unmodifiable(source);
    const seen = [];
    function spy(...args) {
      seen.push(this, ...args);
      return 1;
    }
    const setLike = { size: 9, has: spy, keys: () => [1].values() };
    const borrowed = [
      Array,
      Map,
      Set,
      Object,
      Object.getPrototypeOf(Int16Array),
      source.constructor,
    ].flatMap(({ prototype }) =>
      Object.values(Object.getOwnPropertyDescriptors(prototype)).flatMap(({ value, get, set }) => [
        value,
        get,
        set,
      ]),
    );
    for (const method of [...methods.map((key) => view[key]), ...borrowed].filter(
      (fn) => typeof fn === 'function',
    )) {
      for (const args of [[], [spy], [0, 1, 9], [1, spy], [setLike]]) {
        seen.push(attempt(() => settle(method.apply(view, args))));
      }
    }
    for (const entry of view.entries()) entry.fill('spoilt');
    expect([view, ...new Set(seen)].some((value) => leadsTo(value, source))).toBe(false);
    expectIntact(source, view);
  });

  test('no reflective operation changes the source or breaks the view', () => {
    const source = make();
    const view = unmodifiable(source);
    const prototype = Object.getPrototypeOf(view);
    for (const key of [0, 3, 'length', 'size', 'get', 'extra', '__proto__', Symbol.iterator]) {
      expect(() => (view[key] = {})).toThrow(TypeError);
      expect(() => Object.defineProperty(view, key, { value: 0 })).toThrow(TypeError);
      attempt(() => delete view[key]);
      attempt(() => Reflect.set({}, key, 0, view));
      if (prototype !== Array.prototype) attempt(() => (prototype[key] = 0));
    }
    expect(() => Object.setPrototypeOf(view, null)).toThrow(TypeError);
    for (const lock of [Object.freeze, Object.seal, Object.preventExtensions])
      attempt(() => lock(view));
    expectIntact(source, view);
  });
});

test('a list view has the own properties of an array', () => {
  const view = unmodifiable(Object.assign(['a', 'b'], { secret: 1 }));
  expect(Object.entries(view)).toEqual([
    ['0', 'a'],
    ['1', 'b'],
  ]);
  expect(
    ['0', 1, 2, -1, '01', '-0', '', 'secret', 'length', 'map'].filter((key) => key in view),
  ).toEqual(['0', 1, 'length', 'map']);
  expect([view[2], view[-1], view[0.5], view.secret, Object.hasOwn(view, 2)]).toEqual([
    undefined,
    undefined,
    undefined,
    undefined,
    false,
  ]);
  expect([].concat(view, [view]).flat()).toEqual(['a', 'b', 'a', 'b']);
  expect(isDeepStrictEqual(view, ['a', 'b'])).toBe(true);
});

test('making and printing a view costs the same at any size', () => {
  const view = unmodifiable(nCopies(2 ** 31 - 1, 7));
  expect([view.length, view[2 ** 30], view.at(-1)]).toEqual([2 ** 31 - 1, 7, 7]);
  expect(inspect(view)).toContain('2147483547 more items');
  expect(() => Object.keys(view)).toThrow(/Cannot allocate/);
});

test('a set view has the newer Set methods on every runtime', () => {
  const view = unmodifiable(HashSet.of(1, 2));
  const others = [
    new Set([2, 3]),
    new Map([
      [2, 0],
      [3, 0],
    ]),
    unmodifiable(HashSet.of(2, 3)),
  ];
  for (const other of others) {
    const sets = ['union', 'intersection', 'difference', 'symmetricDifference'].map((name) =>
      view[name](other),
    );
    expect(sets).toEqual([[1, 2, 3], [2], [1], [1, 3]].map((values) => new Set(values)));
  }
  const relations = (values) =>
    ['isSubsetOf', 'isSupersetOf', 'isDisjointFrom'].map((name) => view[name](new Set(values)));
  expect([[1, 2, 3], [1], [3], [1, 3]].map(relations)).toEqual([
    [true, false, false],
    [false, true, false],
    [false, false, true],
    [false, false, false],
  ]);
  expect(() => view.union([1])).toThrow(/size, has and keys, but got \[1\]/);
});

test('other sources are refused', () => {
  for (const source of [null, 'text', {}, new WeakMap(), new DataView(new ArrayBuffer(1))]) {
    expect(() => unmodifiable(source)).toThrow(/Expected the source/);
  }
});
