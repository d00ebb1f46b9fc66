import { describe, expect, test } from 'vitest';
import { HashMap, reverseOrder, seq, structural, Vector } from '../../../src';
import { boom, counted, ensure, Key, once, onCall, range } from '../../support/helpers';
import { check, programs } from '../../support/random';

/** An endless source that records how it is used. */
function tracked(length = Infinity) {
  const source = { opened: 0, closed: 0, reads: 0 };
  source[Symbol.iterator] = () => {
    let n = 0;
    source.opened++;
    const end = () => (source.closed++, { done: true });
    return { next: () => (n < length ? (source.reads++, { value: n++ }) : end()), return: end };
  };
  return source;
}

test('any pipeline gives what arrays do, every time, and closes each source once', () => {
  const sum = (value) => [value].flat(99).reduce((a, b) => a + b, 0);
  const before = (array, test) => (array.findIndex(test) + array.length + 1) % (array.length + 1);
  /* A key and its equivalence: numbers, or arrays under `structural`, or a mix of the two. */
  const keyed = (x, n = (v, i) => (sum(v) + i * (x % 2)) % (2 + (x % 7))) =>
    [
      [n],
      [(v, i) => [n(v, i)], structural],
      [(v, i) => (n(v, i) === 1 ? [1] : n(v, i)), structural],
    ][x % 3];
  const groups = (array, key) => {
    const found = [];
    array.forEach((v, i) => {
      const group = found.find(([k]) => structural.equals(k, key(v, i)));
      if (group) group[1].push(v);
      else found.push([key(v, i), [v]]);
    });
    return found;
  };
  /* Each gives the arguments of the step, and its result on an array. */
  const steps = {
    map: (a, x, _, fn = (v, i) => sum(v) + i * (x % 3)) => [[fn], a.map(fn)],
    filter: (a, x, _, fn = (v, i) => (sum(v) + i) % 4 !== x % 4) => [[fn], a.filter(fn)],
    flatMap: (a, x, source) => [
      [(v, i) => (x % 2 ? source(i % 3) : seq(source(9)).take(i % 3))],
      a.flatMap((_, i) => range(i % 3)),
    ],
    take: (a, x) => [[x % 25], a.slice(0, x % 25)],
    drop: (a, x) => [[x % 4], a.slice(x % 4)],
    takeWhile: (a, x, _, fn = (v, i) => sum(v) + i < x % 60) => [
      [fn],
      a.slice(
        0,
        before(a, (v, i) => !fn(v, i)),
      ),
    ],
    dropWhile: (a, x, _, fn = (v, i) => sum(v) + i < x % 9) => [
      [fn],
      a.slice(before(a, (v, i) => !fn(v, i))),
    ],
    distinct: (a) => [[], [...new Set(a)]],
    scan: (a, x) => [
      [(total, v, i) => total + sum(v) + i, x],
      a.map((_, i) => x + sum(a.slice(0, i + 1)) + sum(range(i + 1))),
    ],
    zip: (a, x, source) => [[source(x % 30)], a.slice(0, x % 30).map((v, i) => [v, i])],
    concat: (a, x, source) => [
      [source(x % 5), seq(source(2)).concat([9])],
      [...a, ...range(x % 5), 0, 1, 9],
    ],
    chunk: (a, x, _, n = 1 + (x % 3)) => [
      [n],
      range(Math.ceil(a.length / n)).map((i) => a.slice(i * n, i * n + n)),
    ],
    window: (a, x, _, n = 1 + (x % 3), step = 1 + (x % 5)) => [
      x % 5 ? [n, step] : [n],
      a
        .slice(n - 1)
        .map((_, i) => a.slice(i, i + n))
        .filter((_, i) => i % step === 0),
    ],
    distinctBy: (a, x, _, [key, how] = keyed(x)) => [
      [key, how],
      groups(a, key).map(([, all]) => all[0]),
    ],
    keyBy: (a, x, _, [key] = keyed(x)) => [[key], a.map((v, i) => [key(v, i), v])],
    groupBy: (a, x, _, [key, how] = keyed(x)) => [[key, how], groups(a, key)],
    countBy: (a, x, _, [key, how] = keyed(x)) => [
      [key, how],
      groups(a, key).map(([k, all]) => [k, all.length]),
    ],
    aggregateBy: (a, x, _, [key, how] = keyed(x)) => [
      [key, sum, (total, v, i) => total + sum(v) + i, how],
      groups(
        a.map((v, i) => [v, i]),
        ([v, i]) => key(v, i),
      ).map(([k, all]) => [k, sum(k) + sum(all)]),
    ],
    joinBy: (a, x, source, [key, how] = keyed(x)) => [
      [source(x % 9), key, key, how],
      a.map((v, i) => [v, range(x % 9).filter((o) => structural.equals(key(v, i), key(o, o)))]),
    ],
    sort: (a, x, _, fn = (v, w) => (sum(v) % (1 + (x % 9))) - (sum(w) % (1 + (x % 9)))) => [
      [fn],
      a.toSorted(fn),
    ],
    sortBy: (a, x, _, key = (v, i) => (sum(v) * 7 + i) % (1 + (x % 9))) => [
      [key, x % 2 ? undefined : reverseOrder()],
      a
        .map((v, i) => [key(v, i), v])
        .sort(([k], [l]) => (x % 2 ? k - l : l - k))
        .map(([, v]) => v),
    ],
  };
  check(1200, programs(steps, 6), (program) => {
    const sources = [];
    const source = (length) => sources[sources.push(tracked(length)) - 1];
    let [pipeline, array] = [seq(source(20)), range(20)];
    for (const [name, x] of program) {
      const [args, result] = steps[name](array, x, source);
      [pipeline, array] = [pipeline[name](...args), result];
    }
    ensure(
      sources.every(({ opened }) => opened === 0),
      'a source was opened early',
    );
    expect([
      pipeline.toArray(),
      [...pipeline],
      pipeline.count(),
      pipeline.first(),
      pipeline.last(),
    ]).toEqual([array, array, array.length, array[0], array.at(-1)]);
    ensure(
      sources.every(({ opened, closed }) => opened === closed),
      'a source was left open, or closed twice',
    );
  });
});

test('each value passes through all steps before the next is read', () => {
  const log = [];
  const noting = (name) => (n) => (log.push(name + n), n + 1);
  seq(range(2)).map(noting('a')).filter(noting('b')).forEach(noting('c'));
  expect(log).toEqual(['a0', 'b1', 'c1', 'a1', 'b2', 'c2']);
});

describe('an endless source', () => {
  test.each([
    ['take', (s) => s.take(3).toArray(), [0, 1, 2], 3],
    ['take of none', (s) => s.take(0).toArray(), [], 0],
    ['takeWhile', (s) => s.takeWhile((n) => n < 2).toArray(), [0, 1], 3],
    ['first', (s) => s.drop(4).first(), 4, 5],
    ['find', (s) => s.find((n) => n > 2), 3, 4],
    ['some', (s) => s.some((n) => n > 2), true, 4],
    ['every', (s) => s.every((n) => n < 2), false, 3],
    [
      'zip',
      (s) => seq('ab').zip(s).toArray(),
      [
        ['a', 0],
        ['b', 1],
      ],
      2,
    ],
    [
      'flatMap',
      (s) =>
        seq([1])
          .flatMap(() => s)
          .chunk(2)
          .first(),
      [0, 1],
      2,
    ],
    [
      'distinctBy',
      (s) =>
        s
          .distinctBy((n) => n >> 1)
          .take(2)
          .toArray(),
      [0, 2],
      3,
    ],
    ['keyBy', (s) => s.keyBy(String).first(), ['0', 0], 1],
    ['joinBy', (s) => s.joinBy([0], Number, Number).first(), [0, [0]], 1],
    ['window', (s) => s.window(2, 3).drop(1).first(), [3, 4], 5],
    ['take of none after a sort', (s) => s.sort().groupBy(Number).take(0).count(), 0, 0],
    ['destructuring', ([a, b]) => [a, b], [0, 1], 2],
  ])('is read no further than %s needs, and is closed', (_, run, expected, reads) => {
    const source = tracked();
    expect(run(seq(source))).toEqual(expected);
    expect([source.reads, source.closed]).toEqual([reads, source.opened]);
  });

  test('is closed when a callback throws, whose error wins', () => {
    const [outer, partner] = [tracked(), tracked()];
    const stubborn = {
      [Symbol.iterator]: () => ({
        next: () => ({ value: 1 }),
        return: () => expect.fail('closing'),
      }),
    };
    const pipeline = seq(outer)
      .flatMap(() => stubborn)
      .zip(partner);
    expect(() => pipeline.forEach(onCall(3, boom, () => {}))).toThrow('boom');
    expect(() => pipeline.first()).toThrow('closing');
    expect([outer.closed, partner.closed]).toEqual([2, 2]);
  });
});

test('20,000 steps do not overflow the stack, however they nest', () => {
  const pile = (step) => range(20_000).reduce(step, seq([]));
  expect(pile((s, n) => s.concat([n])).toArray()).toEqual(range(20_000));
  expect([...pile((s, n) => seq([n]).concat(s))]).toEqual(range(20_000).reverse());
  expect(pile((s) => seq([0]).flatMap(() => s)).count()).toBe(0);
  expect(pile((s, n) => (n ? seq(s).map((x) => x + 1) : seq([0]))).first()).toBe(19_999);
});

test.each([
  ['distinctBy', (s) => s.distinctBy(Number)],
  ['groupBy', (s) => s.groupBy(Number).map(([key]) => key)],
  ['countBy', (s) => s.countBy(Number).map(([key]) => key)],
  ['aggregateBy', (s) => s.aggregateBy(Number, Number, (n) => n).map(([, n]) => n)],
  ['joinBy', (s) => s.joinBy([1, 2, 3], Number, Number).map(([, [n]]) => n)],
  ['sort', (s) => s.sort().take(3)],
  [
    'sortBy and keyBy',
    (s) =>
      s
        .sortBy(Number)
        .keyBy(Number)
        .map(([key]) => key),
  ],
])('10,000 of %s do not overflow the stack', (_, step) => {
  expect(
    range(10_000)
      .reduce(step, seq([1, 2, 3]))
      .toArray(),
  ).toEqual([1, 2, 3]);
});

test('a step that reads all its input closes the source if a callback throws', () => {
  for (const step of [
    (s, fail) => s.groupBy(fail),
    (s, fail) => s.aggregateBy(Number, fail, Number),
    (s, fail) => s.sortBy(fail).take(1),
    (s, fail) => seq([1]).joinBy(s, Number, fail),
  ]) {
    const source = tracked();
    expect(() => step(seq(source), onCall(3, boom, Number)).count()).toThrow('boom');
    expect([source.opened, source.closed]).toEqual([1, 1]);
  }
});

test('the results', () => {
  const reducer = counted((text, n, i) => `${text} ${n}@${i}`);
  expect([seq([5, 6]).reduce(reducer), seq([5]).reduce(reducer, undefined)]).toEqual([
    '5 6@1',
    'undefined 5@0',
  ]);
  expect(() => seq([]).reduce(reducer)).toThrow(TypeError);
  expect([seq([undefined]).some((x) => !x), seq([]).some(boom), seq([]).every(boom)]).toEqual([
    true,
    false,
    true,
  ]);
  expect(
    seq([new Key(1), new Key(1), NaN, NaN])
      .distinct()
      .take(Infinity)
      .count(),
  ).toBe(2);
  expect([seq(once([1])).to(Vector), seq('a').zip([1]).to(HashMap), seq([1]).to(Array)]).toEqual([
    Vector.of(1),
    HashMap.fromObject({ a: 1 }),
    [1],
  ]);
  expect(Object.prototype.toString.call(seq([]))).toBe('[object Seq]');
});

test('a bad argument is refused at once', () => {
  expect(() => seq(5)).toThrow(/iterable, but got 5/);
  for (const name of [
    'map',
    'filter',
    'flatMap',
    'take',
    'drop',
    'takeWhile',
    'dropWhile',
    'scan',
    'zip',
    'concat',
    'chunk',
    'window',
    'to',
    'reduce',
    ...['distinctBy', 'keyBy', 'groupBy', 'countBy', 'aggregateBy', 'joinBy', 'sort', 'sortBy'],
    ...['sum', 'min', 'max', 'minBy', 'maxBy', 'count'],
  ]) {
    expect(
      () => seq([])[name](null, ...(name === 'aggregateBy' ? [Number, Number] : [])),
      name,
    ).toThrow(/but got null/);
  }
  for (const [name, count] of [
    ['take', -1],
    ['drop', NaN],
    ['chunk', 0],
    ['window', 1.5],
  ])
    expect(() => seq([])[name](count)).toThrow(RangeError);
  expect(() => seq([]).window(2, 0)).toThrow('Expected the step to be 1 or more, but got 0');
  expect(() => seq([]).groupBy(Number, {})).toThrow(/the equivalence/);
  expect(() =>
    seq([1])
      .flatMap((n) => n)
      .count(),
  ).toThrow(/result to be iterable, but got 1/);
});
