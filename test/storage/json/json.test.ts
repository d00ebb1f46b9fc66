import { deepStrictEqual } from 'node:assert';
import { readdirSync, readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import {
  comparing,
  HashMap,
  HashSet,
  isCollection,
  nCopies,
  OrderedMap,
  OrderedSet,
  SortedList,
  SortedMap,
  SortedSet,
  unmodifiable,
  Vector,
} from '../../../src';
import {
  createCodec,
  decode,
  encode,
  parse,
  replacer,
  reviver,
  stringify,
} from '../../../src/storage/json';
import { SUBJECTS } from '../../collections/contract/subjects';
import { range } from '../../support/helpers';
import { check, shuffled } from '../../support/random';
import { byLength, codec, GOLDEN, GOLDEN_2, ignoringCase, Money, Point } from './fixtures';

/** Shows all that a round trip has to keep: classes, order, -0, and own keys. */
const show = (value) => inspect(value, { depth: null, maxArrayLength: null });
const tagged = (type, data, extra) => ({ $perennial: 1, type, data, ...extra });

const { value: anyValue } = fc.letrec((tie) => {
  const list = fc.array(tie('value'), { maxLength: 4 });
  const key = fc.oneof(
    fc.constantFrom(
      '$perennial',
      'type',
      'data',
      'using',
      '',
      '__proto__',
      'constructor',
      'toJSON',
    ),
    fc.string(),
  );
  const fields = fc.array(fc.tuple(key, tie('value')), { maxLength: 4 });
  return {
    value: fc.oneof(
      { maxDepth: 4 },
      fc.oneof(
        fc.constantFrom(undefined, null, true, 1, 'Vector', -0, NaN),
        fc.double(),
        fc.bigInt(),
        fc.string({ unit: 'binary' }),
        fc.date(),
      ),
      list,
      fields.map(Object.fromEntries),
      fc
        .tuple(fc.constantFrom(Vector, OrderedSet), list)
        .map(([Class, values]) => Class.from(values)),
      fc
        .tuple(fc.constantFrom(HashMap, OrderedMap, SortedMap), fields)
        .map(([Class, entries]) => Class.from(entries)),
      fc
        .tuple(fc.constantFrom(HashSet, SortedSet, SortedList), fc.array(fc.double()))
        .map(([Class, values]) => Class.from(values)),
      list.map((values) => new Set(values)),
      list.map((values) => new Map(values.map((value) => [value, value]))),
    ),
  };
});

describe('round trips', () => {
  test('any value comes back the same, by each of the three routes', () => {
    check(400, anyValue, (value) => {
      const text = stringify(value);
      expect(JSON.stringify(value, replacer)).toBe(text);
      deepStrictEqual(JSON.parse(text), encode(value));
      for (const back of [
        parse(text),
        JSON.parse(text, reviver),
        decode(structuredClone(encode(value))),
      ]) {
        expect(show(back)).toBe(show(value));
      }
    });
  });

  test('data that looks like a tag comes back untouched, however often it is wrapped', () => {
    const once = encode(GOLDEN.collections);
    expect(parse(stringify(encode(once)))).toStrictEqual(encode(once));
    expect(JSON.parse(JSON.stringify({ '': once }, replacer), reviver)).toStrictEqual({ '': once });
  });

  test('plain JSON is stored as itself', () => {
    expect(stringify({ a: [1, 'b', null] })).toBe('{"a":[1,"b",null]}');
    expect(parse(stringify(runInNewContext('({ a: [new Map(), new Date(5)] })')))).toEqual({
      a: [new Map(), new Date(5)],
    });
  });

  test.each(SUBJECTS)('a large $name is sound when decoded', ({ of, inspect }) => {
    const back = parse(stringify(of(range(3000))));
    inspect(back);
    expect(back.equals(of(range(3000)))).toBe(true);
  });

  test('named comparators, equivalences and classes are restored', () => {
    const [list, map, point, money] = codec.parse(codec.stringify(GOLDEN['own-names']));
    expect([list.comparator, map.has('KEY'), point, money.toJSON()]).toStrictEqual([
      byLength,
      true,
      new Point(1, -0),
      250n,
    ]);
    const [reversed, letters, arrays] = parse(stringify(GOLDEN['built-in-names']));
    expect([reversed.add(3).first(), letters.has('A'), arrays.has([1])]).toEqual([3, true, true]);
  });

  test('a replacer may be wrapped, and a reviver too', () => {
    const hiding = function (key, value) {
      return key === 'secret' ? undefined : replacer.call(this, key, value);
    };
    const text = JSON.stringify({ secret: 1, url: 'about:blank', list: Vector.of(1) }, hiding);
    expect(
      JSON.parse(text, (key, value) => (key === 'url' ? new URL(value) : reviver(key, value))),
    ).toEqual({ url: new URL('about:blank'), list: Vector.of(1) });
  });
});

describe.each([
  [1, GOLDEN],
  [2, GOLDEN_2],
])('the files that version %i wrote', (version, golden) => {
  const folder = `${import.meta.dirname}/golden/v${version}`;

  test.each(Object.entries(golden))('%s opens whole, and is still written so', (name, value) => {
    const text = readFileSync(`${folder}/${name}.json`, 'utf8');
    const back = codec.parse(text);
    expect(back).toEqual(value);
    expect(codec.stringify(back)).toBe(codec.stringify(value));
    expect(codec.stringify(value).includes('"$perennial":2')).toBe(version === 2);
  });

  test('are all tried', () => {
    expect(readdirSync(folder).sort()).toEqual(
      Object.keys(golden)
        .map((name) => `${name}.json`)
        .sort(),
    );
  });
});

describe('reading', () => {
  test('a byte-order mark, other white space and another key order make no difference', () => {
    const text = '\uFEFF\r\n{\t"data" : [ 1 ],\r\n "type":"Vector", "$perennial": 1.0 }\n';
    expect(parse(text)).toEqual(Vector.of(1));
  });

  test.each([SortedSet, SortedList, SortedMap, HashSet])(
    'the stored order of a $name is not trusted',
    (Class) => {
      const { of, inspect } = SUBJECTS.find((subject) => subject.Class === Class);
      const data = encode(of(range(500)));
      const back = decode({ ...data, data: shuffled(data.data) });
      inspect(back);
      expect(back).toEqual(of(range(500)));
    },
  );

  test('touches no prototype, and runs no setter', () => {
    class Guarded {
      set x(_) {
        expect.fail('the setter ran');
      }
    }
    const text = `[{"__proto__": {"polluted": 1}, "constructor": {"prototype": {"polluted": 1}}},
      {"$perennial": 1, "type": "fields", "using": "Guarded", "data": [["__proto__", {"polluted": 1}], ["x", 1]]}]`;
    const [object, instance] = createCodec({ classes: { Guarded } }).parse(text);
    expect([object, instance].map(Object.getPrototypeOf)).toEqual([
      Object.prototype,
      Guarded.prototype,
    ]);
    expect([Object.keys(object), Object.keys(instance)]).toEqual([
      ['__proto__', 'constructor'],
      ['__proto__', 'x'],
    ]);
    expect([object.polluted, instance.polluted, {}.polluted]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  });

  test.each([
    [{ ...tagged('Vector', []), $perennial: 3 }, ': it is in version 3 of the format'],
    [
      { ...tagged('Vector', []), $perennial: '1' },
      ': expected a version of the format, but got "1"',
    ],
    [tagged('Deque', []), ': "Deque" is not a known type'],
    [tagged('constructor', []), ': "constructor" is not a known type'],
    [{ $perennial: 1, type: 'Vector' }, ': type Vector needs data'],
    [tagged('undefined', 1), ': type undefined has no field "data"'],
    [tagged('Vector', [], { using: 'byLength' }), ': type Vector has no field "using"'],
    [tagged('Vector', {}), '.data: expected an array, but got {}'],
    [tagged('HashMap', [[1, 2], [3]]), '.data[1]: expected a [key, value] pair, but got [3]'],
    [tagged('Object', [[1, 2]]), '.data[0]: expected a [name, value] pair'],
    [tagged('Map', [[1, tagged('bigint', '0x1')]]), '.data[0][1]: "0x1" is not a valid bigint'],
    [tagged('bigint', 1), '.data: expected a string, but got 1'],
    [tagged('number', '12'), ': "12" is not a valid number'],
    [
      tagged('Date', '2020-02-30T00:00:00.000Z'),
      ': "2020-02-30T00:00:00.000Z" is not a valid Date',
    ],
    [tagged('HashSet', [1, 1]), ': 1 of its 2 keys repeat others'],
    [
      tagged('Object', [
        ['a', 1],
        ['a', 2],
      ]),
      ': 1 of its 2 keys repeat others',
    ],
    [tagged('SortedSet', [1, 'a']), ': "a" and 1 have no natural order'],
    [
      tagged('SortedSet', [], { using: 'toString' }),
      ': "toString" is not a name given in createCodec({ comparators })',
    ],
    [
      tagged('HashSet', [], { using: 'byLength' }),
      ': "byLength" is not a name given in createCodec({ equivalences })',
    ],
    [tagged('fields', []), ': undefined is not a name given in createCodec({ classes })'],
    [tagged('instance', 5, { using: 'Money' }), ': cents have to be a bigint'],
    [tagged('instance', 5, { using: 'Point' }), ': class Point has no static fromJSON'],
  ])('%j is an error with its path', (bad, cause) => {
    const text = JSON.stringify({ state: [0, bad] });
    expect(() => codec.parse(text)).toThrow(`Cannot decode $.state[1]${cause}`);
    expect(() => JSON.parse(text, codec.reviver)).toThrow(`Cannot decode $.state[1]${cause}`);
  });

  test('what is not JSON is refused', () => {
    expect(() => parse(Buffer.from('1'))).toThrow(/text to be a string/);
    expect(() => parse('{"a":')).toThrow(SyntaxError);
    expect(() => parse('[1e999]')).toThrow(
      'Cannot decode $[0]: expected JSON data, but got Infinity',
    );
    expect(() => decode({ a: Vector.of(1) })).toThrow(
      'Cannot decode $.a: expected JSON data, but got Vector [1]',
    );
  });

  test('damaged data gives a sound value or an error with a path', () => {
    const damage = fc.oneof(
      fc.jsonValue({ maxDepth: 1 }),
      fc.constantFrom('SortedMap', 'HashSet', 'Date', 'Object', '$structural', [[1, 2]], undefined),
    );
    const checkSound = (value) => {
      if (isCollection(value)) SUBJECTS.find(({ Class }) => value instanceof Class).inspect(value);
      if (typeof value === 'object' && value)
        (value[Symbol.iterator] ? [...value] : Object.values(value)).forEach(checkSound);
    };
    check(1500, fc.noBias(fc.nat(10_000)), damage, (place, replacement) => {
      const data = codec.encode(GOLDEN);
      const places = [];
      const list = (parent) =>
        typeof parent === 'object' &&
        parent &&
        Object.keys(parent).forEach((key) => (places.push([parent, key]), list(parent[key])));
      list(data);
      const [parent, key] = places[place % places.length];
      parent[key] = replacement;
      let value;
      try {
        value = codec.parse(JSON.stringify(data));
      } catch (error) {
        return void expect(error.message).toMatch(/^Cannot decode \$[.[]/);
      }
      checkSound(value);
    });
  });
});

describe('writing', () => {
  const cyclic = { list: [] };
  cyclic.list.push(Vector.of(cyclic));
  class Tags extends Array {}

  test.each(
    [
      [Vector.of(1, show), '[1]: function show cannot be stored'],
      [HashMap.fromObject({ k: Symbol('s') }), '.get("k"): Symbol(s) cannot be stored'],
      [new Map([[show, 1]]), '["key 0"]: function show cannot be stored'],
      [{ 'a b': { [Symbol('s')]: 1 } }, '["a b"]: its key Symbol(s) cannot be stored'],
      [Object.assign([1], { extra: 2 }), `: the array's field "extra" cannot be stored`],
      [Object.assign([1], { '007': 2 }), `: the array's field "007" cannot be stored`],
      [Object.assign([1], { [Symbol('t')]: 2 }), ': its key Symbol(t) cannot be stored'],
      [Object.assign(new Map(), { 0: 2 }), `: the Map's field "0" cannot be stored`],
      [Object.assign(new Set(), { extra: 2 }), `: the Set's field "extra" cannot be stored`],
      [Object.assign(new Date(0), { zone: 2 }), `: the Date's field "zone" cannot be stored`],
      [unmodifiable(new Map()), ': it is a view: store its source, or a copy from new Map'],
      [unmodifiable(HashSet.of(1)), ': it is a view: store its source, or a copy from new Set'],
      [SortedSet.from(['a'], byLength), ': its comparator, function byLength, has no name'],
      [SortedSet.from(['a'], comparing(String)), ': its comparator'],
      [HashSet.from(['a'], ignoringCase), ': its equivalence'],
      [new Point(1, 2), ': its class, Point, has no name'],
      [new Money(1n), ': its class, Money, has no name'],
      [new Tags(), ': its class, Tags, has no name'],
      [Buffer.alloc(1), ': its class, Buffer, has no name'],
      [Vector.builder(), ': its class, VectorBuilder, has no name'],
      [cyclic, '.list[0][0]: it is a cycle'],
      [nCopies(2 ** 30, 0), ': Cannot allocate'],
    ].map(([bad, cause]) => [cause, bad]),
  )('refuses, with the path%s', (cause, bad) => {
    expect(() => stringify({ state: bad })).toThrow(`Cannot encode $.state${cause}`);
    expect(() => JSON.stringify({ state: bad }, replacer)).toThrow(`Cannot encode $.state${cause}`);
  });

  test.each(
    [
      Tags.of(1),
      new URL('https://example.com/'),
      new URLSearchParams('a=1'),
      Object(1),
      Object('text'),
      /a/,
      new RangeError(),
      new Uint8Array(1),
      new WeakMap(),
      Promise.resolve(),
    ].map((instance) => [instance.constructor.name, instance]),
  )('refuses a %s, whose state its fields do not show', (_, instance) => {
    const { stringify } = createCodec({ classes: { Named: instance.constructor } });
    expect(() => stringify(instance)).toThrow(/needs toJSON and a static fromJSON/);
  });

  test("stores a script's global class, and one that has a built-in's name", () => {
    class Global {}
    class Request {}
    vi.stubGlobal('Global', Global);
    const { parse, stringify } = createCodec({ classes: { Global, Request } });
    expect(parse(stringify([new Global(), new Request()]))).toStrictEqual([
      new Global(),
      new Request(),
    ]);
    vi.unstubAllGlobals();
  });

  test('too many elements are a RangeError', () => {
    expect(() => stringify(nCopies(2e8, 0))).toThrow(RangeError);
  });

  test('refuses a collection of another copy, whose equivalence or order it cannot know', async () => {
    vi.resetModules();
    const other = await import('../../../src');
    expect(stringify(other.Vector.of(1))).toBe(stringify(Vector.of(1)));
    const { HashSet, SortedList, SortedMap, SortedSet } = other;
    for (const foreign of [HashSet.of(1), SortedList.of(1), SortedMap.empty(), SortedSet.of(1)])
      expect(() => stringify(foreign)).toThrow(/another loaded copy/);
    const codec = createCodec({ comparators: { byLength } });
    expect([...codec.parse(codec.stringify(SortedSet.from(['a'], byLength)))]).toEqual(['a']);
  });

  test('bad options are named', () => {
    for (const options of [
      null,
      { class: {} },
      { classes: [Point] },
      { classes: { Point: 1 } },
      { comparators: { $a: byLength } },
      { equivalences: { a: undefined } },
    ]) {
      expect(() => createCodec(options)).toThrow(/^Expected/);
    }
  });
});

test.each([
  ['arrays', (inner) => [inner]],
  ['maps', (inner) => OrderedMap.from([[1, inner]])],
])('%s nest to 1,000 levels, and no further', (_, wrap) => {
  const deepest = range(1000).reduce(wrap, new Date(0));
  const text = stringify(deepest);
  expect(stringify(parse(text))).toBe(text);
  expect(() => stringify(wrap(deepest))).toThrow(
    /^Cannot encode \$.{9,200}: it is nested more than 1000 levels/,
  );
  expect(() => parse(`[${text}]`)).toThrow(RangeError);
  expect(() => parse('['.repeat(1e5) + ']'.repeat(1e5))).toThrow(
    /^Cannot decode \$\[0\].*more than 1000 levels/,
  );
});
