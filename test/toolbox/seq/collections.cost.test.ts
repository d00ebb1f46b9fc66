import { describe, expect, test } from 'vitest';
import { nCopies, produce, seq, Vector } from '../../../src';
import { SUBJECTS } from '../../collections/contract/subjects';
import { range } from '../../support/helpers';
import { slotsRead } from '../../support/reads';

describe.each(SUBJECTS)('a pipeline straight on a $name', ({ of }) => {
  test.each([0, 5, 33, 5000])('of %i gives what its iterator does, from any position', (size) => {
    const collection = of(range(size));
    const all = [...collection];
    for (const count of [
      0,
      1,
      31,
      32,
      size >> 1,
      Math.max(size - 1, 0),
      size,
      size + 1,
      Infinity,
    ]) {
      const rest = seq(collection).drop(0).drop(count);
      const expected = all.slice(count);
      expect(JSON.stringify([rest.toArray(), [...rest], rest.count(), rest.last()])).toBe(
        JSON.stringify([expected, expected, expected.length, expected.at(-1)]),
      );
    }
  });

  test('reads O(log n) for drop, count, last and first', () => {
    const pipeline = seq(of(range(50_000)));
    expect(slotsRead(() => pipeline.count())).toBeLessThan(10);
    for (const read of [
      () => pipeline.drop(30_000).first(),
      () => pipeline.last(),
      () => pipeline.first(),
    ])
      expect(slotsRead(read)).toBeLessThan(2000);
    expect(slotsRead(() => pipeline.filter(Boolean).count())).toBeGreaterThan(50_000);
  });
});

test('two billion copies are skipped at once', () => {
  const huge = seq(nCopies(2e9, 0).push(1));
  expect([huge.count(), huge.last(), huge.drop(2e9 - 1).toArray()]).toEqual([2e9 + 1, 1, [0, 1]]);
});

test('a draft is read as it is when the pipeline runs, and gives drafts', () => {
  const base = Vector.from(range(40), (n) => ({ n }));
  const next = produce(base, (draft) => {
    const tail = seq(draft).drop(39);
    draft.push({ n: 40 });
    tail.forEach((row) => (row.n *= -1));
  });
  expect([next.slice(38).map((row) => row.n), base.last()]).toEqual([
    Vector.of(38, -39, -40),
    { n: 39 },
  ]);
});
