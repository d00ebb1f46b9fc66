import { describe, test } from 'vitest';
import { HashSet, OrderedSet, SortedSet } from '../../../src';
import { WIDTH } from '../../../src/core/width';
import { ensure, ensureSame, range } from '../../support/helpers';
import { only } from './subjects';

const BLOCK = WIDTH * WIDTH;
const SIZE = 3 * BLOCK;

/** Stretches that are apart, touch, overlap and nest, with ends in and between nodes. */
const STRETCHES = [
  [0, 0],
  [5, 6],
  [0, SIZE],
  [0, BLOCK + 1],
  [BLOCK + 1, 2 * BLOCK - 1],
  [2 * BLOCK - 1, SIZE],
  [WIDTH - 1, 2 * WIDTH + 1],
  [WIDTH - 1, BLOCK],
  [BLOCK, 2 * BLOCK - WIDTH + 1],
  [BLOCK + WIDTH - 1, 2 * BLOCK],
];

const KEEPS = {
  union: (mine, theirs) => mine || theirs,
  intersection: (mine, theirs) => mine && theirs,
  difference: (mine, theirs) => mine && !theirs,
  symmetricDifference: (mine, theirs) => mine !== theirs,
};

describe.each(only(HashSet, OrderedSet, SortedSet))('$name', ({ Class, of, inspect }) => {
  const whole = of(range(SIZE));
  const sets = [
    ...STRETCHES.map(([from, to]) =>
      whole.slice ? whole.slice(from, to) : whole.filter((n) => n >= from && n < to),
    ),
    of(range(BLOCK).map((n) => 4 * n - WIDTH)),
    of([-1, BLOCK, SIZE + 1]),
  ].map((set) => [set, new Set(set)]);
  const inOrder = (numbers) => (Class === OrderedSet ? numbers : numbers.sort((a, b) => a - b));

  test.each(Object.entries(KEEPS))('%s is right for every pair of shapes', (method, keeps) => {
    for (const [left, mine] of sets) {
      for (const [right, theirs] of sets) {
        const all = [...new Set([...mine, ...theirs])];
        const expected = inOrder(all.filter((n) => keeps(mine.has(n), theirs.has(n))));
        const result = left[method](right);
        inspect(result);
        ensureSame(Class === HashSet ? inOrder([...result]) : [...result], expected, method);
        const unchanged = expected.length === mine.size && expected.every((n) => mine.has(n));
        ensure((result === left) === unchanged, `${method} made a copy`);
      }
    }
  });
});
