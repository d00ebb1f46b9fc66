// V8 splices a holey array several times as slowly, and the mark spreads from array to array. From
// Node 26 on, an array of numbers also becomes holey when it takes an undefined.
import { setFlagsFromString } from 'node:v8';
import { expect, test, vi } from 'vitest';
import { HashMap, OrderedMap, SortedList, SortedMap, SortedSet, Vector } from '../../src';

const spy = vi.hoisted(() => ({}));

vi.mock('../../src/core/portable', async (original) => {
  const portable = await original();
  const toSpliced = (array, ...rest) => {
    spy.onSplice(array);
    return portable.toSpliced(array, ...rest);
  };
  return { ...portable, toSpliced };
});

setFlagsFromString('--allow-natives-syntax');
const isHoley = new Function('array', 'return %HasHoleyElements(array)');

function countHoleySplices(work) {
  let count = 0;
  spy.onSplice = (array) => (count += +isHoley(array));
  // The mark spreads in optimised code, so the work is repeated until the engine has compiled it.
  for (let round = 0; round < 40; round++) work();
  return count;
}

const numbers = (length) => Array.from({ length }, (_, i) => (i * 7919) % 10_007);

test('a holey array is noticed', () => {
  expect([isHoley(new Array(3)), isHoley([1, 2])]).toEqual([true, false]);
});

test.each([SortedSet, SortedList])('a sorted tree splices no holey node (%#)', (Class) => {
  const work = () => {
    for (const values of [numbers(1500), numbers(1500).map(String)]) {
      values.reduce((sorted, value) => sorted.add(value), Class.empty());
      values.reduce((sorted, value) => sorted.delete(value), Class.from(values));
    }
  };
  expect(countHoleySplices(work)).toBe(0);
});

test.each([HashMap, OrderedMap, SortedMap])('nor does a small map with undefined (%#)', (Class) => {
  const keys = numbers(20);
  const work = () => {
    const map = keys.reduce((map, key, i) => map.set(key, i % 2 ? undefined : i), Class.empty());
    keys.reduce((map, key) => map.delete(key), map);
  };
  expect(countHoleySplices(work)).toBe(0);
});

test('nor does a push onto an old version of a Vector with undefined', () => {
  const work = () => {
    const old = Vector.empty().push(1).push(undefined);
    for (const value of numbers(20)) old.push(value);
  };
  expect(countHoleySplices(work)).toBe(0);
});
