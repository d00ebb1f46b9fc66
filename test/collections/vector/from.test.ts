import { expect, test } from 'vitest';
import { z } from 'zod';
import { nCopies, Vector } from '../../../src';
import { boom, once } from '../../support/helpers';

test('from transforms as Array.from does, whatever the source', () => {
  const label = (...args) => args.join();
  const letters = once('ab');
  const bare = { next: () => letters.next() };
  for (const source of ['ab', ['a', 'b'], Vector.of('a', 'b'), { length: 2, 0: 'a', 1: 'b' }, bare])
    expect(Vector.from(source, label)).toEqual(Vector.of('a,0', 'b,1'));
  expect(() => Vector.from(nCopies(2e9, 0), boom)).toThrow(RangeError);
});

test('it transforms each value before it reads the next, and closes the source on an error', () => {
  let isClosed = false;
  function* reusing() {
    try {
      for (const row = { n: 0 }; row.n < 3; row.n++) yield row;
    } finally {
      isClosed = true;
    }
  }
  expect(() => Vector.from(reusing(), boom)).toThrow('boom');
  expect(isClosed).toBe(true);
  expect(Vector.from(reusing(), (row) => row.n)).toEqual(Vector.of(0, 1, 2));
});

test('it still works as a callback', () => {
  expect([[1], Vector.of(2)].map(Vector.from)).toEqual([Vector.of(1), Vector.of(2)]);
  expect(z.array(z.number()).transform(Vector.from).parse([1])).toEqual(Vector.of(1));
});
