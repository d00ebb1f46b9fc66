import { expect, test, vi } from 'vitest';
import { ConcurrentModificationError, cursor, Vector } from '../../../src';
import { range } from '../../support/helpers';

const descents = vi.hoisted(() => ({ count: 0 }));
vi.mock('../../../src/collections/vector/rrb/tree', async (load) => {
  const original = await load();
  const counting =
    (name) =>
    (...args) => (descents.count++, original[name](...args));
  return { ...original, runAt: counting('runAt'), get: counting('get') };
});

test('walks a Vector both ways with one descent a leaf, and cannot write', () => {
  const it = cursor(Vector.from(range(3190, 10)).unshift(...range(10)));
  descents.count = 0;
  const seen = [];
  while (it.hasNext()) seen.push(it.next());
  expect([it.nextIndex(), it.previousIndex()]).toEqual([3200, 3199]);
  expect(() => it.next()).toThrow('Index 3200 is invalid for size 3200');
  while (it.hasPrevious()) seen.push(it.previous());
  expect(() => it.previous()).toThrow(RangeError);
  expect(seen).toEqual([...range(3200), ...range(3200).reverse()]);
  expect(descents.count).toBeGreaterThan(100);
  expect(descents.count).toBeLessThan(210);
  expect([it.set, it.add, it.remove]).toEqual([undefined, undefined, undefined]);
  expect(() => cursor([1, 2])).toThrow(/a Vector or its builder, but got \[1, 2\]/);
});

test('edits a large builder on its way, and leaves the version alone', () => {
  const vector = Vector.range(0, 3000);
  const builder = vector.toBuilder();
  for (const it = cursor(builder); it.hasNext();) {
    const n = it.next();
    if (n % 3 === 0) it.remove();
    else if (n % 3 === 1) it.set(-n);
    else it.add('new');
  }
  expect(builder.toArray()).toEqual(range(3000).flatMap((n) => [[], [-n], [n, 'new']][n % 3]));
  expect(vector.toArray()).toEqual(range(3000));
});

test.each(['next', 'previous', 'set', 'add', 'remove'])(
  '%s fails after a change behind its back',
  (method) => {
    for (const change of [(b) => b.push(0), (b) => b.reverse(), (b) => cursor(b).add(0)]) {
      const builder = Vector.range(0, 100).toBuilder();
      const it = cursor(builder, 50);
      it.next();
      builder.set(51, 'seen');
      expect(it.next()).toBe('seen');
      change(builder);
      const contents = builder.toArray();
      expect(() => it[method](0)).toThrow(ConcurrentModificationError);
      expect(builder.toArray()).toEqual(contents);
    }
  },
);
