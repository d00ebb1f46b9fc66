import { expect, test } from 'vitest';
import { Vector } from '../../../src';
import { deepEquals, deepHashCode, deepToString, toString } from '../../../src/toolbox/arrays';
import { range } from '../../support/helpers';

const doubled = (times, leaf = 0, pair = (v) => [v, v]) => range(times).reduce(pair, leaf);

test('equality and hashes visit a shared part once', () => {
  expect(deepEquals(doubled(40), doubled(40))).toBe(true);
  const part = doubled(40);
  expect(deepEquals([part, part], [doubled(40), doubled(40, 1)])).toBe(false);
  expect(deepHashCode(doubled(40))).toBe(doubled(40, 0, (v) => Vector.of(v, v)).hashCode());
});

test('text past the limit is refused', () => {
  for (const text of [toString, deepToString]) {
    for (const array of [doubled(40), doubled(40, []), Array(20_000).fill(Array(20_000).fill(0))])
      expect(() => text(array)).toThrow(/limit of 250000000 characters/);
  }
});

test('text within it is whole, however long its parts', () => {
  const array = [doubled(11), doubled(11), ...range(2100), [], range(1025), [[], 1]];
  expect(deepToString(array)).toBe(JSON.stringify(array).replaceAll(',', ', '));
  const cyclic = [1, null, undefined];
  cyclic.push(cyclic);
  array.push(cyclic);
  expect(toString(array)).toBe(`[${array.map(String).join(', ')}]`);
});
