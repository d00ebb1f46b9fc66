import { expect, test } from 'vitest';
import { fromJS, HashMap, OrderedMap, Vector } from '../../../src/index';
import { encode, parse, stringify } from '../../../src/storage/json/index';
import { BATCH } from '../../../src/storage/json/text';

const numbers = (length: number) => Array.from({ length }, (_, i) => i);

test.each([BATCH, BATCH + 1, 2 * BATCH, 2 * BATCH + 1])(
  'lists of %i, side by side and nested, are written as their encoded data is',
  (size) => {
    const long = numbers(size);
    const lookalikes = [{ $perennial: 0 }, '{"$perennial":0}', { '{"$perennial': 0 }, '$&'];
    const value = {
      first: long,
      7: Vector.from(long).map((n) => (n % 128 === 0 ? [lookalikes, long.map((i) => i + n)] : -n)),
      map: OrderedMap.from(long.map((n) => [n % 200 ? n : [n, ...long], fromJS({ n })] as const)),
      native: [new Set(long), new Map(long.map((n) => [n, undefined]))],
    };
    expect(stringify(value)).toBe(JSON.stringify(encode(value)));
    expect(stringify(parse(stringify(value)))).toBe(stringify(value));
  },
);

test('an error deep in a long list has its path', () => {
  const items = numbers(600).map((n) => (n === 555 ? { run() {} } : n));
  expect(() => stringify({ items })).toThrow('Cannot encode $.items[555].run');
  expect(() => stringify(HashMap.from(items.entries()))).toThrow('Cannot encode $.get(555).run');
});

test('a getter is read once', () => {
  let reads = 0;
  const get = () => ++reads;
  const object = Object.defineProperty({}, 'n', { get, enumerable: true });
  const array = Object.defineProperty([], 0, { get, enumerable: true });
  expect(stringify([object, array])).toBe('[{"n":1},[2]]');
});
