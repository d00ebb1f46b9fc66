import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { OrderedMap, unmodifiable, Vector } from '../../src';

test('inspect shows as many items as maxArrayLength says', () => {
  const show = (maxArrayLength) =>
    inspect(Vector.range(0, 150), { maxArrayLength, breakLength: Infinity });
  expect(show(2)).toBe('Vector [0, 1, ... 148 more]');
  expect(show(0)).toBe('Vector [... 150 more]');
  expect(show(null)).toMatch(/148, 149]$/);
});

test('inspect breaks lines at breakLength', () => {
  const rows = Vector.of({ id: 1, title: 'Sweep' }, { id: 2, title: 'Dust' });
  expect(inspect(OrderedMap.fromObject({ rows }), { breakLength: 40 })).toBe(
    `OrderedMap {
  'rows' => Vector [
    { id: 1, title: 'Sweep' },
    { id: 2, title: 'Dust' }
  ]
}`,
  );
  expect(inspect(Vector.range(0, 8), { breakLength: 16 })).toBe(
    'Vector [\n  0, 1, 2, 3, 4,\n  5, 6, 7\n]',
  );
});

test('a builder or a view inside a collection prints its contents', () => {
  const nested = Vector.of(Vector.of(1).toBuilder(), unmodifiable(new Map([[1, 2]])));
  expect(String(nested)).toBe('Vector [VectorBuilder [1], Map {1 => 2}]');
});
