import { expect, test } from 'vitest';
import { HashSet, OrderedMap, structural, Vector } from '../../../src';
import { parse, stringify } from '../../../src/storage/json';
import { collidingStrings } from '../../support/flood';
import { range } from '../../support/helpers';
import { slotsRead } from '../../support/reads';

const stored = (keys, equivalence) => {
  const text = stringify(HashSet.from(keys, equivalence));
  return () => parse(text);
};

test.each([
  [
    'symbols of one description',
    (bits) => () => HashSet.from(range(2 ** bits).map(() => Symbol('id'))),
  ],
  [
    'colliding arrays',
    (bits) =>
      stored(
        collidingStrings(bits).map((text) => [text, 1]),
        structural,
      ),
  ],
  [
    'colliding objects',
    (bits) =>
      stored(
        collidingStrings(bits).map((text) => ({ text })),
        structural,
      ),
  ],
  [
    'colliding maps',
    (bits) => stored(collidingStrings(bits).map((text) => OrderedMap.fromObject({ text }))),
  ],
  [
    'empty strings and one of NULs, sorted',
    (bits) => () => Vector.from(['\0'.repeat(2 ** bits), ...Array(2 ** bits).fill('')]).sort(),
  ],
])('eight times as many %s cost far less than 64 times as much', (_, work) => {
  expect(slotsRead(work(9)) / slotsRead(work(6))).toBeLessThan(32);
});

test.each(['equals', 'union', 'intersection', 'difference', 'symmetricDifference'])(
  '%s skips what two collision buckets share',
  (name) => {
    const [small, large] = [7, 11].map((bits) => {
      const [first, second, ...rest] = collidingStrings(bits);
      const set = HashSet.from(rest);
      const [a, b] = [set.add(first), set.add(second)];
      return slotsRead(() => a[name](b));
    });
    expect(large / small).toBeLessThan(6);
  },
);
