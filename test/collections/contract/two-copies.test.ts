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
  expect(() => ours.sortSelector()(ours.HashSet.of(1))).toThrow(
    /to be a Vector or a map, but got HashSet/,
  );
});

test("a recipe edits another copy's history, and sees its own edits in snapshots", () => {
  const base = { history: theirs.UndoHistory.of({ n: 0 }), other: { n: 5 } };
  const next = ours.produce(base, (d) => {
    d.history.present.n++;
    expect(ours.current(d).history.present).toEqual({ n: 1 });
    expect(ours.toJS(d.history)).toEqual([{ n: 1 }]);
    d.history.commit({ ...d.history.present, other: d.other });
    expect(ours.current(d.history).size).toBe(2);
    d.history.undo();
    expect(ours.current(d.history).position).toBe(0);
  });
  expect(next.history.toJSON()).toEqual({
    position: 0,
    versions: [{ n: 1 }, { n: 1, other: { n: 5 } }],
  });
  expect(next.history.get(1).other).toBe(base.other);
  expect(base.history.present).toEqual({ n: 0 });
  expect(ours.produce(base, (d) => void d.history.present)).toBe(base);
});

test.each(SUBJECTS)("seq reads another copy's $name", ({ name, item }) => {
  const foreign = theirs[name].from(range(100).map(item));
  expect(ours.seq(foreign).drop(40).toArray()).toEqual([...foreign].slice(40));
});

test("deepFreeze enters another copy's collections, and leaves its views", () => {
  const [a, b, c] = [{}, {}, {}];
  ours.deepFreeze([theirs.HashMap.from([[a, theirs.UndoHistory.of(b)]]), theirs.unmodifiable([c])]);
  expect([a, b, c].map(Object.isFrozen)).toEqual([true, true, false]);
});
