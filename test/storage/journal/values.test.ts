/* A state is refused with its path, or else it opens as it was saved. */
import { describe, expect, test } from 'vitest';
import {
  HashMap,
  reverseOrder,
  OrderedMap,
  OrderedSet,
  SortedList,
  SortedMap,
  structural,
  UndoHistory,
  unmodifiable,
  Vector,
} from '../../../src';
import { createCodec } from '../../../src/storage/json';
import { boom, Key, range } from '../../support/helpers';
import { Money, Point } from '../json/fixtures';
import { Disk, diskWith, rejection } from './disk';

const codec = createCodec({ classes: { Key, Money, Point } });
const LARGE = 'h'.repeat(40_000);
const nest = (levels, wrap, core = 0) => range(levels).reduce((value) => wrap(value), core);
const causes = (levels) =>
  nest(levels, (cause) => Object.assign(new Error('', { cause }), { stack: '' }));

const cycle = { list: [] };
cycle.list.push(cycle);
const extra = (value) => Object.assign(value, { extra: 1 });
const viewOf = (...entries) => unmodifiable(new Map(entries));

describe('what cannot be stored', () => {
  test.each([
    ['a function', { a: 1 }, { a: boom }, '.a: '],
    ['a symbol key', { a: 1 }, { a: 1, [Symbol('s')]: 1 }, ': its key Symbol(s)'],
    ['in a map', HashMap.from([['k', {}]]), HashMap.from([['k', { f: boom }]]), '.get("k").f: '],
    [
      'as a key',
      new Map([[1, 1]]),
      new Map([
        [1, 1],
        [boom, 1],
      ]),
      '["key 1"]: ',
    ],
    ['in a history', UndoHistory.of({}), UndoHistory.of({}).commit({ f: boom }), '.get(1).f: '],
    ['in a heavy container', [LARGE], [LARGE, { LARGE, f: Symbol() }], '[1].f: '],
    ['after a record was written', [], [LARGE.repeat(8), 1, [LARGE, boom]], '[2][1]: '],
    ['a class with no name', [1], [new (class Unnamed {})()], '[0]: its class, Unnamed'],
    [
      'a comparator with no name',
      SortedList.of(1),
      SortedList.from([1], (a, b) => a - b),
      ': its comparator',
    ],
    ['that of a heavy map', 0, SortedMap.from([[1, LARGE]], (a, b) => a - b), ': its comparator'],
    ['a cycle', { list: [{ list: [] }] }, cycle, '.list[0]: it is a cycle'],
    ['too many levels', [], nest(1200, (value) => [value]), '[0][0]'],
    ['too many levels of instances', [], nest(1200, (value) => new Point(value, 0)), '.x.x'],
    ['too many levels of errors', [], causes(600), '.cause.cause'],
    ["an array's field", ['a'], extra(['a']), ': the array\'s field "extra"'],
    ["a heavy array's field", 0, extra([LARGE]), ': the array\'s field "extra"'],
    ["a long array's field", range(20_000), extra(range(20_000)), ': the array\'s field "extra"'],
    [
      'one that fills in for a hole',
      [],
      extra(Object.assign(range(2000), { length: 2001 })),
      ': the array\'s field "extra"',
    ],
    ["a Map's field", new Map(), extra(new Map()), ': the Map\'s field "extra"'],
    ['a view', new Map([[1, 1]]), viewOf([1, 2]), ': it is a view'],
    ['a heavy view', 0, viewOf([1, LARGE]), ': it is a view'],
  ])('%s', async (_, good, bad, message) => {
    for (const before of [[], [{ at: good }]]) {
      const disk = new Disk();
      const journal = await disk.open({ codec });
      for (const state of before) await journal.save(state);
      expect((await rejection(journal.save({ at: bad }))).message).toContain(`$.at${message}`);
      expect(await disk.load({ codec })).toEqual(before[0] ?? 'initial');
      if (disk.data.size > 0) expect(disk.recordKeys.length).toBe(disk.head.count);
      await journal.save({ at: good, more: 1 });
      expect(await disk.load({ codec })).toEqual({ at: good, more: 1 });
    }
  });

  test('of saves that wait, each bad one has its own path, and the newest good one is stored', async () => {
    const disk = new Disk();
    const { save } = await disk.open();
    const results = await Promise.allSettled(
      [{ n: 1 }, { n: 2 }, { a: boom }, { b: boom }].map(save),
    );
    expect(results.map(({ reason }) => reason?.message.match(/\$\.\w/)[0])).toEqual([
      undefined,
      undefined,
      '$.a',
      '$.b',
    ]);
    expect(await disk.load()).toEqual({ n: 2 });
  });

  test('the last good state is stored however many bad ones wait behind it', async () => {
    const disk = new Disk();
    const { save } = await disk.open();
    const results = await Promise.allSettled(
      range(300).map((n) => save(n < 77 ? { n } : { n, boom })),
    );
    expect(results.map(({ status }) => status === 'fulfilled')).toEqual(
      range(300).map((n) => n < 77),
    );
    expect(new Set(results.slice(77).map(({ reason }) => reason)).size).toBe(1);
    expect(await disk.load()).toEqual({ n: 76 });
  });
});

describe('what opens as it was saved', () => {
  const edits = (map, key) => [map.set(key, 1), map.set(key, 2), map.set(key, 2).set('b', 3), map];
  const keyed = (key, equivalence?) => edits(OrderedMap.from([], equivalence), key);
  const text = '\ud800 \udc00\u2028\u2029\ufeff\0\r\n)\n+[';
  const histories = (levels, core) => nest(levels, (value) => UndoHistory.of(value), core);
  const twins = new Map([
    [{}, 1],
    [{}, 2],
  ]);

  test.each([
    [
      'keys by identity',
      [...keyed({}), ...keyed(new Point(1, 2)), ...keyed(new Date(0)), ...keyed(Vector.of([]))],
    ],
    [
      'keys by value',
      [
        ...keyed(new Key(1)),
        ...keyed(NaN),
        ...keyed(undefined),
        ...keyed([new Date(0)], structural),
      ],
    ],
    ['a value object that holds a key by identity', keyed(new Key({}, 1))],
    [
      'keys that look alike',
      [twins, new Map([...twins].reverse()), new Set(twins.keys()), OrderedSet.of([], [])],
    ],
    ['holes', [[1, 2], Object.assign(Array(3), { 1: 2 }), Array(20_000), []]],
    ['awkward text', [{}, { [text]: text }, { [text]: [text, LARGE + text] }, { [text]: [1] }]],
    ['pairs at the end of a record', ['', 'x'].map((pad) => pad + '😀'.repeat(140_000))],
    [
      'awkward names',
      [0, 1, LARGE].map((value) =>
        Object.fromEntries(['__proto__', '$perennial', '', '1'].map((name) => [name, value])),
      ),
    ],
    [
      'another order',
      [
        SortedList.of(1, 2),
        SortedList.from([1, 2], reverseOrder()),
        { a: 1, b: 2 },
        { b: 2, a: 1 },
      ],
    ],
    ['1,000 levels', [0, 1].map((core) => nest(998, (value) => [value], [core]))],
    [
      '1,000 levels of maps',
      [0, 1].map((core) => nest(999, (value) => HashMap.from([[0, value]]), core)),
    ],
    ['nested histories', [0, 1].map((core) => histories(120, core))],
    ['deep errors', [causes(490)]],
    [
      'heavy and deep instances',
      [new Point(range(20_000), LARGE), nest(990, (value) => new Point(value, 0))],
    ],
    [
      'built-ins',
      [
        /a/,
        /a/g,
        new URL('a:b'),
        new Money(1n),
        new Money(2n),
        Float32Array.of(0),
        Float32Array.of(-0),
      ],
    ],
  ])('%s', async (_, values) => {
    const disk = new Disk();
    const journal = await disk.open({ codec });
    for (const value of values) {
      await journal.save([value]);
      expect(codec.stringify(await disk.load({ codec })) === codec.stringify([value])).toBe(true);
    }
  });

  test('a state that grew past 1,000 levels a part at a time, and can shrink again', async () => {
    const deep = (levels) => nest(levels, (value) => [value]);
    const disk = await diskWith([{ at: deep(900) }, { at: deep(1800) }]);
    expect(JSON.stringify(await disk.load())).toBe(JSON.stringify({ at: deep(1800) }));
    await (await disk.open()).save({ at: 0 });
    expect(await disk.load()).toEqual({ at: 0 });
  });
});
