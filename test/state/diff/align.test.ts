import { describe, expect, test } from 'vitest';
import { diff, diffDeep, patch, patchDeep, SortedList, Vector } from '../../../src';
import { align } from '../../../src/state/diff/align';
import { insertedBy } from '../../../src/state/diff/gaps';
import { shortestEdit } from '../../../src/state/diff/shortest-edit';
import { ensureSame, range } from '../../support/helpers';
import { randomInts, scaled } from '../../support/random';

/** The textbook dynamic program. */
function longestCommon(a, b) {
  let row = range(b.length + 1).fill(0);
  for (const x of a) {
    const next = [0];
    b.forEach((y, j) => next.push(Object.is(x, y) ? row[j] + 1 : Math.max(row[j + 1], next[j])));
    row = next;
  }
  return row[b.length];
}

function applied(a, b, gaps) {
  const result = [...a];
  for (const [i, iEnd, j, jEnd] of gaps) result.splice(j, iEnd - i, ...b.slice(j, jEnd));
  return result;
}

test('the gaps lead from one array to the other, and those of Myers are the fewest', () => {
  const random = randomInts();
  const items = [0, -0, NaN, undefined, '', ...range(40)];
  for (let round = 0; round < scaled(400); round++) {
    const kinds = 2 + random(items.length - 2);
    const [a, b] = [0, 1].map(() =>
      range(random(round % 8 ? 30 : 200)).map(() => items[random(kinds)]),
    );
    ensureSame(applied(a, b, align(a, b)), b);
    const shortest = shortestEdit(
      [0, a.length, 0, b.length],
      (i, j) => Object.is(a[i], b[j]),
      Infinity,
    );
    ensureSame(applied(a, b, shortest), b);
    expect(b.length - insertedBy(shortest)).toBe(longestCommon(a, b));
  }
});

describe.each([2, 7, 50])('10,000 lines, of which one in %i is blank', (period) => {
  const load = (from, to) =>
    range(to - from).map((i) => ((from + i) % period ? `line ${from + i}` : ''));
  const carried = (changes) => changes.reduce((sum, { values }) => sum + (values?.length ?? 1), 0);

  test.each([
    ['without the first 500', load(500, 10_000), 0],
    ['without the first 500, and with 300 more', load(500, 10_300), 300],
    ['without the first 3,000, and with one more', load(3000, 10_001), 1],
    ['with 500 more in front, and without the last', load(-500, 9999), 500],
    ['without two blocks', [...load(0, 99), ...load(900, 5000), ...load(6000, 10_000), 'end'], 1],
  ])('against a reloaded copy %s', (_, lines, added) => {
    const [before, after] = [Vector.from(load(0, 10_000)), Vector.from(lines)];
    const splices = diff(before, after);
    expect(carried(splices)).toBeLessThanOrEqual(added + 3);
    expect(patch(before, splices).equals(after)).toBe(true);
    for (const [a, b] of [
      [before, after],
      [before.toArray(), lines],
    ]) {
      expect(carried(diffDeep(a, b))).toBeLessThanOrEqual(added + 3);
      expect(patchDeep(a, diffDeep(a, b))).toEqual(b);
    }
    const [a, b] = [before, after].map((each) => SortedList.from(each, () => 0));
    expect(carried(diff(a, b))).toBeLessThanOrEqual(added + 3);
  });
});
