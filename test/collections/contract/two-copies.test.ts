import { expect, test, vi } from 'vitest';
import * as ours from '../../../src';
import { range } from '../../support/helpers';
import { SUBJECTS } from './subjects';

vi.resetModules();
const theirs = await import('../../../src');

test.each(SUBJECTS)('$name is equal across two loaded copies', ({ name, item, of }) => {
  expect(theirs[name]).not.toBe(ours[name]);
  const foreign = (numbers) => theirs[name].from(numbers.map(item));
  const [mine, same] = [of(range(100)), foreign(range(100))];
  expect(ours.isCollection(same)).toBe(true);
  expect([mine.equals(same), same.equals(mine)]).toEqual([true, true]);
  expect(mine.hashCode()).toBe(same.hashCode());
  expect(mine.equals(foreign(range(100, 1)))).toBe(false);
  expect(ours[name].from(same)).toEqual(mine);
});

test('two copies hash an object alike', () => {
  ours.hash({});
  const object = {};
  const key = theirs.Vector.of(object, 1);
  expect(ours.HashMap.from([[ours.Vector.of(object, 1), 'found']]).get(key)).toBe('found');
  expect(ours.HashSet.of(object).equals(theirs.HashSet.of(object))).toBe(true);
});

test("what cannot read another copy's collection says so", () => {
  for (const use of [
    () => ours.mapSelector(String)(theirs.HashMap.empty()),
    () => ours.sortSelector()(theirs.HashMap.empty()),
    () => ours.reduceSelector(Number, Math.max, 0)(theirs.HashSet.of(1)),
    () => ours.patch(theirs.SortedList.of(1), []),
    () => ours.cursor(theirs.Vector.builder()),
  ]) {
    expect(use).toThrow(/made by this copy of the library, but got/);
  }
  expect(() => ours.sortSelector()(ours.HashSet.of(1))).toThrow(/to be a map, but got HashSet/);
});
