import { expect, test } from 'vitest';
import { diff, nCopies, patch, SortedList, Vector } from '../../../src';
import { SUBJECTS } from '../../collections/contract/subjects';
import { range } from '../../support/helpers';
import { randomInts } from '../../support/random';

const inserted = (splices) => splices.reduce((sum, { values }) => sum + values.length, 0);

test('a cut in a long run is not taken for new values', () => {
  const before = nCopies(1e7, 0).set(1.8e6, 1);
  expect(inserted(diff(before, before.splice(1.2e6, 6e5).set(8.8e6, 2)))).toBeLessThan(5);
});

test('cuts and edits among copies give about as many values as were written', () => {
  const random = randomInts();
  for (let round = 0; round < 20; round++) {
    let before = nCopies(20_000, 0);
    for (let i = 0; i < round % 5; i++) before = before.set(random(before.size), 1 + random(2));
    let after = before;
    for (let i = 0; i < 3; i++) {
      after = after.splice(random(after.size - 2000), random(2000));
      after = after.set(random(after.size), 1 + random(3));
    }
    const splices = diff(before, after);
    expect(inserted(splices)).toBeLessThan(50);
    expect(patch(before, splices).equals(after)).toBe(true);
    expect(patch(after, diff(after, before)).equals(before)).toBe(true);
  }
});

test('a block moved among a few edits costs about that block', () => {
  const random = randomInts();
  const before = Vector.range(0, 60_000);
  for (let round = 0; round < 20; round++) {
    const length = [5, 100, 2500, 5000][round % 4];
    const from = random(before.size - length);
    const rest = before.splice(from, length);
    const to = random(rest.size);
    let after = rest
      .slice(0, to)
      .concat(before.slice(from, from + length))
      .concat(rest.slice(to));
    for (let i = 0; i < 3 * round; i++) after = after.set(random(after.size), -1 - i);
    const splices = diff(before, after);
    expect(inserted(splices)).toBeLessThan(2 * (length + 3 * round) + 10);
    expect(patch(before, splices).equals(after)).toBe(true);
  }
});

test('a long splice leaves a SortedList well formed', () => {
  const random = randomInts();
  const { inspect } = SUBJECTS.find(({ Class }) => Class === SortedList);
  const values = range(2500);
  const list = SortedList.from(values);
  for (let round = 0; round < 40; round++) {
    const index = round % 5 ? random(values.length) : 0;
    const deleteCount = values.length - index - (round % 4 ? random(values.length - index) : 0);
    const patched = patch(list, [{ index, deleteCount, values: [index - 0.5] }]);
    inspect(patched);
    expect([...patched].join()).toBe(values.toSpliced(index, deleteCount, index - 0.5).join());
  }
});
