/* The edges of a B-tree, where a slice leaves nodes with as little as one child. */
import { expect, test } from 'vitest';
import { SortedList, SortedMap, SortedSet } from '../../../src';
import { WIDTH } from '../../../src/core/width';
import { inspectSorted } from '../../support/btree';
import { ensureSame, range } from '../../support/helpers';
import { randomInts } from '../../support/random';

const BLOCK = WIDTH * WIDTH;

test.each([1, 2, WIDTH + 1])('edges of %i entries can be deleted and added to', (edge) => {
  const part = SortedSet.from(range(4 * BLOCK)).slice(BLOCK - edge, 3 * BLOCK + edge);
  let set = part;
  for (let i = 1; i <= edge + 2; i++) {
    set = set.delete(set.first()).delete(set.last());
    inspectSorted(set);
    ensureSame([...set], [...part].slice(i, -i));
  }
  const grown = part.add(-1).add(9 * BLOCK);
  inspectSorted(grown);
  ensureSame([...grown], [-1, ...part, 9 * BLOCK]);
});

test('a comparator that contradicts itself cannot give a range a wrong size', () => {
  const random = randomInts();
  let lying = false;
  const set = SortedSet.from(range(3 * BLOCK), (a, b) => (lying ? random(3) - 1 : a - b));
  for (let i = 0; i < 300; i++) {
    lying = true;
    const part = set.range({ gte: 0 });
    lying = false;
    inspectSorted(part);
    expect([...part]).toHaveLength(part.size);
  }
});

test('a lone key that has no order is refused at once', () => {
  for (const Class of [SortedSet, SortedList]) {
    expect(() => Class.from([{}])).toThrow(/no natural order/);
  }
  expect(() => SortedMap.from([[{}, 1]])).toThrow(/no natural order/);
});
