import { expect, test } from 'vitest';
import { diff, mapSelector, OrderedMap } from '../../../src';
import { range } from '../../support/helpers';
import { slotsRead } from '../../support/reads';

const MAPS = [500, 16_000].map((size) => OrderedMap.from(range(size).map((n) => [n, n])));

test.each([
  ['indexOf', (map) => () => map.indexOf(map.size >> 1)],
  ['a short slice', (map) => () => map.slice(200, 210)],
  ['a long slice', (map) => () => map.slice(2, -2)],
  ['a move', (map) => () => map.insert(map.size >> 1, 3, 3)],
  ['merging two versions', (map) => () => map.set(1, 0).merge(map.set(300, 0))],
  ['a diff after a move and back', (map) => () => diff(map, map.insert(300, 3, 3).insert(3, 3, 3))],
  [
    'a selector after a move',
    (map) => {
      const select = mapSelector(String);
      select(map);
      return () => select(map.insert(300, 3, 3));
    },
  ],
])('%s does not grow with the size', (_, prepare) => {
  const [small, large] = MAPS.map((map) => slotsRead(prepare(map)));
  expect(large / small).toBeLessThan(4);
});

test('inserting into one gap costs a logarithm, amortised', () => {
  const [few, many] = [300, 4800].map((count) => {
    const fill = () => range(count, 1e6).reduce((map, key) => map.insert(9, key, 0), MAPS[1]);
    return slotsRead(fill) / count;
  });
  expect(many / few).toBeLessThan(2.5);
});
