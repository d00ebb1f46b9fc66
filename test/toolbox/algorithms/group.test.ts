import { expect, test } from 'vitest';
import { countBy, groupBy, structural, Vector } from '../../../src';

test('groupBy and countBy take an equivalence, which the map keeps', () => {
  const places = [
    ['NO', 1],
    ['SE', 1],
    ['NO', 1],
  ];
  const copy = (place) => [...place];
  expect(groupBy(places, copy, structural).get(['NO', 1])).toEqual(Vector.of(places[0], places[2]));
  expect(countBy(places, copy, structural).get(['SE', 1])).toBe(1);
  expect(countBy(places, Vector.from).get(Vector.of('NO', 1))).toBe(2);
  expect(groupBy([], copy, structural).set([1], 1).has([1])).toBe(true);
  const one = groupBy([1], String).get('1');
  expect([one.push(2), one.push(3), one]).toEqual([Vector.of(1, 2), Vector.of(1, 3), Vector.of(1)]);
});
