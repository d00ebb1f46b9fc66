import { test } from 'vitest';
import { nCopies, Vector } from '../../../src';
import { WIDTH } from '../../../src/core/width';
import { ensure, ensureSame, once, range } from '../../support/helpers';
import { check, programs } from '../../support/random';
import { checkVector } from '../../support/rrb';

const LARGEST = WIDTH === 4 ? 400 : 3000;
const byNumber = (a, b) => a - b;
const someCount = (n) => (n >> 2) % [3, WIDTH + 2, 3 * WIDTH, LARGEST / 2][n % 4];
const cut = (array, x, y) => [x % (array.length + 1), y % (array.length + 1)].sort(byNumber);
const times = (count, step, start) => range(count).reduce(step, start);

/* Each takes a version, its model, fresh values, two numbers and another version with its model. */
const ON_VERSIONS = {
  from: (_, __, values) => [Vector.from(values), values],
  copies: (_, __, values, x) => [nCopies(values.length, x), values.map(() => x)],
  push: (v, a, values) => [values.reduce((r, value) => r.push(value), v), [...a, ...values]],
  unshift: (v, a, values) => [v.unshift(...values), [...values, ...a]],
  pop: (v, a, { length }) => [
    times(length, (r) => r.pop(), v),
    a.slice(0, Math.max(a.length - length, 0)),
  ],
  shift: (v, a, { length }) => [times(length, (r) => r.shift(), v), a.slice(length)],
  set: (v, a, _, x, y) => (a.length ? [v.set(x % a.length, y), a.with(x % a.length, y)] : [v, a]),
  insert: (v, a, values, x) => {
    const at = x % (a.length + 1);
    return [
      values.reduceRight((r, value) => r.insert(at, value), v),
      a.toSpliced(at, 0, ...values),
    ];
  },
  deleteAt: (v, a, { length }, x) => {
    const at = x % (a.length + 1);
    const count = Math.min(length, a.length - at);
    return [times(count, (r) => r.deleteAt(at), v), a.toSpliced(at, count)];
  },
  splice: (v, a, values, x, y) => {
    const args = [(x % (2 * a.length + 5)) - a.length - 2, someCount(y), ...values];
    return [v.splice(...args), a.toSpliced(...args)];
  },
  concat: (v, a, _, __, ___, w, b) => [v.concat(w), [...a, ...b]],
  concatIterable: (v, a, values) => [v.concat(once(values), v), [...a, ...values, ...a]],
  subList: (v, a, _, x, y) => [v.subList(...cut(a, x, y)), a.slice(...cut(a, x, y))],
  trim: (v, a, _, x, y) => [v.slice(x % 70, -(y % 70) - 1), a.slice(x % 70, -(y % 70) - 1)],
  fill: (v, a, _, x, y) => [v.fill(x, ...cut(a, x, y)), [...a].fill(x, ...cut(a, x, y))],
  updateRange: (v, a, _, x, y, w, b) => {
    const [from, to] = cut(a, x, y);
    return [v.updateRange(from, to, () => w), a.toSpliced(from, to - from, ...b)];
  },
  map: (v, a, _, x) => {
    const transform = (value, index) => (index % 97 === x % 97 ? index : value);
    return [v.map(transform), a.map(transform)];
  },
  filter: (v, a, _, x) => {
    const keep = (value, index) => (value + index) % 7 !== x % 7;
    return [v.filter(keep), a.filter(keep)];
  },
  reverse: (v, a) => [v.reverse(), a.toReversed()],
  sort: (v, a) => [v.sort(), a.toSorted(byNumber)],
};

const ON_BUILDERS = {
  'builder push': (b, a, values) => (b.push(...values), a.push(...values)),
  'builder unshift': (b, a, values) => (b.unshift(...values), a.unshift(...values)),
  'builder pop': (b, a, values) => values.forEach(() => ensure(b.pop() === a.pop(), 'pop')),
  'builder shift': (b, a, values) => values.forEach(() => ensure(b.shift() === a.shift(), 'shift')),
  'builder set': (b, a, values, x, y) => {
    values.forEach((value, i) => {
      const at = (x + i * y) % a.length;
      if (a.length) b.set(at, (a[at] = value));
    });
  },
  'builder insert': (b, a, values, x, y) => {
    values.forEach((value, i) => {
      const at = (x + i * (y % 3) * y) % (a.length + 1);
      b.insert(at, value).set(at, -value);
      a.splice(at, 0, -value);
    });
  },
  'builder deleteAt': (b, a, values, x, y) => {
    values.forEach((_, i) => {
      const at = (x + i * (y % 3) * y) % a.length;
      if (a.length) ensure(b.deleteAt(at) === a.splice(at, 1)[0], 'deleteAt');
    });
  },
  'builder addAll': (b, a, _, __, ___, w, other) => (b.addAll(w), a.push(...other)),
  'builder reverse': (b, a) => (b.reverse(), a.reverse()),
  'builder sort': (b, a) => (b.sort(byNumber), a.sort(byNumber)),
};

test('versions and builders that feed one another behave as arrays do', () => {
  const operations = { ...ON_VERSIONS, ...ON_BUILDERS, toBuilder: 0, build: 0, 'build again': 0 };
  check(120, programs(operations, 70), (program) => {
    let next = 1;
    const versions = [[Vector.from(range(LARGEST / 2)), range(LARGEST / 2)]];
    const builders = [[Vector.builder(), []]];
    const recent = (pool, n) => pool.at(-1 - (n % Math.min(pool.length, 4)));
    const keep = ([vector, array]) => {
      checkVector(vector, array);
      if (array.length <= LARGEST) versions.push([vector, array]);
    };
    for (const [name, pick, amount, x, y] of program) {
      const values = range(someCount(amount), next);
      next += values.length;
      const rest = [values, x, y, ...versions[y % versions.length]];
      const [vector, array] = recent(versions, pick);
      const [builder, model] = recent(builders, pick % 2);
      if (name in ON_VERSIONS) keep(ON_VERSIONS[name](vector, array, ...rest));
      else if (name in ON_BUILDERS) ON_BUILDERS[name](builder, model, ...rest);
      else if (name === 'toBuilder') builders.push([vector.toBuilder(), [...array]]);
      else keep([builder.build(), [...model]]);
      ensureSame(builder.toArray(), model, 'builder');
    }
    for (const [builder, model] of builders) checkVector(builder.build(), model);
    for (const [vector, array] of versions) checkVector(vector, array);
  });
});
