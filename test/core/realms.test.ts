import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { HashSet, SortedSet, structural, Vector } from '../../src';
import { SUBJECTS } from '../collections/contract/subjects';

const foreignDate = (time) => runInNewContext(`new Date(${time})`);

test('a Date of another realm is a Date', () => {
  expect(
    Vector.of(foreignDate(3), new Date(1), foreignDate(2)).sort().toArray().map(Number),
  ).toEqual([1, 2, 3]);
  expect(SortedSet.of(new Date(1)).has(foreignDate(1))).toBe(true);
  expect(HashSet.from([new Date(1)], structural).has(foreignDate(1))).toBe(true);
  expect(String(Vector.of(foreignDate(0)))).toBe('Vector [Date 1970-01-01T00:00:00.000Z]');
});

test('an instance of another realm prints its fields', () => {
  const point = runInNewContext('new (class Point { x = 1 })');
  expect(String(Vector.of(point))).toBe('Vector [Point {"x": 1}]');
});

test.each(SUBJECTS)('$name.edit refuses a function that returns a promise', ({ of }) => {
  for (const promise of [Promise.resolve(), runInNewContext('Promise.resolve()'), { then() {} }])
    expect(() => of([1]).edit(() => promise)).toThrow(/synchronous/);
});

test('edit may return a promise that is an element', () => {
  expect(Vector.of(Promise.resolve()).edit((builder) => builder.pop()).size).toBe(0);
});
