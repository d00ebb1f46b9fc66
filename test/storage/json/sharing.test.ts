import { expect, test } from 'vitest';
import { Vector } from '../../../src';
import { decode, encode, stringify } from '../../../src/storage/json';

const sample = () => ({ plain: { list: [1, [2]] }, odd: [{ n: NaN }, Vector.of([undefined])] });

const objectsIn = (value) =>
  typeof value === 'object' && value ? [value, ...Object.values(value).flatMap(objectsIn)] : [];

test('stringify writes what encode gives, and leaves its argument as it was', () => {
  const value = sample();
  expect(stringify(value)).toBe(JSON.stringify(encode(value)));
  expect(value).toStrictEqual(sample());
});

test('stringify does not ask a hidden toJSON of plain data', () => {
  const hide = (object) => Object.defineProperty(object, 'toJSON', { value: () => 'other' });
  expect(stringify([hide({ a: 1 }), hide([2])])).toBe('[{"a":1},[2]]');
});

test('encode and decode share no object with their argument', () => {
  const value = sample();
  const data = encode(value);
  const decoded = decode(data);
  const all = [value.plain, data.plain, decoded.plain].flatMap(objectsIn);
  expect(new Set(all).size).toBe(9);
  expect(data).toStrictEqual(encode(sample()));
});
