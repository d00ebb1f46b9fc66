import { describe, expect, test } from 'vitest';
import { HashSet, nCopies, SortedList, Vector } from '../../../src';
import { nodesRead, reads, slotsRead } from '../../support/reads';

const N = 32_768;
const numbers = Array.from({ length: N }, (_, i) => i);

describe('the count of reads', () => {
  test.each([
    ['a Vector', Vector.from(numbers)],
    ['copies that share a few nodes', nCopies(N, 0)],
    ['a HashSet', HashSet.from(numbers)],
    ['a SortedList', SortedList.from(numbers)],
  ])('sees a linear scan of %s', (_, collection) => {
    for (const scan of [() => [...collection], () => collection.forEach(() => {})]) {
      const { nodes, slots } = reads(scan);
      expect(nodes).toBeGreaterThanOrEqual(N / 32);
      expect(slots).toBeGreaterThanOrEqual(N);
    }
  });

  test('sees a scan that calls no callback', () => {
    const zeros = nCopies(N, 0);
    expect(nodesRead(() => zeros.includes(1))).toBeGreaterThanOrEqual(N / 32);
    expect(slotsRead(() => zeros.toArray())).toBeGreaterThanOrEqual(N);
  });

  test('sees one path of a lookup, and nothing of a size', () => {
    const vector = Vector.from(numbers);
    expect(nodesRead(() => vector.get(N / 2))).toBeGreaterThanOrEqual(3);
    expect(nodesRead(() => vector.get(N / 2))).toBeLessThan(10);
    expect(nodesRead(() => vector.size)).toBe(0);
  });
});
