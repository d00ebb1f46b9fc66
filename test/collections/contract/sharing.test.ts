/* Costs that results alone cannot show: which nodes an operation reads, and which it copies. */
import { describe, expect, test, vi } from 'vitest';
import { diff, HashMap, HashSet, OrderedMap, SortedMap, SortedSet, Vector } from '../../../src';
import { WIDTH } from '../../../src/core/width';
import { range } from '../../support/helpers';
import { only, SUBJECTS } from './subjects';

const SIZE = 500 * WIDTH;
const FEW_PATHS = 200;

const ALGEBRA = ['union', 'intersection', 'difference', 'symmetricDifference'];
const MERGES = {
  HashSet: [...ALGEBRA, 'isSubsetOf'],
  SortedSet: [...ALGEBRA, 'isSubsetOf'],
  HashMap: ['merge'],
  SortedMap: ['merge'],
};

/** Puts a spy in front of every child node, and returns the set of those read from then on. */
function watch(inspect, ...versions) {
  const read = new Set();
  const spies = new Map();
  for (const version of versions) {
    for (const node of inspect(version)) {
      spies.set(node, new Proxy(node, { get: (_, slot) => (read.add(node), node[slot]) }));
    }
  }
  for (const node of spies.keys()) {
    node.forEach((slot, i) => spies.has(slot) && (node[i] = spies.get(slot)));
  }
  return read;
}

describe.each(SUBJECTS)('two versions of a $name', ({ name, of, add, inspect }) => {
  const nodesRead = (work) => {
    const start = of(range(SIZE));
    const versions = [add(start, -1), add(start, -1)];
    const read = watch(inspect, ...versions);
    work(...versions);
    return read.size;
  };

  test('are read whole by a walk', () => {
    expect(nodesRead((a) => [...a])).toBeGreaterThan(2 * FEW_PATHS);
  });

  test('are compared without reading what they share', () => {
    expect(nodesRead((a, b) => expect(a.equals(b)).toBe(true))).toBeLessThan(FEW_PATHS);
  });

  test('are diffed without reading what they share', () => {
    const work = (a, b) => expect(diff(a, add(b, -2))).toHaveLength(1);
    expect(nodesRead(work)).toBeLessThan(FEW_PATHS);
  });

  test.each(MERGES[name] ?? [])('%s skips what they share', (method) => {
    expect(nodesRead((a, b) => a[method](add(b, -2)))).toBeLessThan(FEW_PATHS);
  });
});

describe.each(only(HashSet, SortedSet))('a large $name and a tiny one', ({ of, inspect }) => {
  test.each(ALGEBRA)('%s reads only the paths to the few keys, from either side', (method) => {
    const [large, tiny] = [of(range(SIZE)), of([-1, SIZE / 2, SIZE + 1])];
    const read = watch(inspect, large);
    large[method](tiny);
    tiny[method](large);
    expect(read.size).toBeLessThan(FEW_PATHS);
  });
});

test.each(only(Vector, HashMap, OrderedMap, SortedMap))(
  "a $name's builder copies a path once, and then writes in place",
  ({ of }) => {
    const builder = of(range(SIZE)).toBuilder();
    const copiesToSet = (value) => {
      const slice = vi.spyOn(Array.prototype, 'slice');
      builder.set(777, value);
      const { length } = slice.mock.calls;
      slice.mockRestore();
      return length;
    };
    expect(copiesToSet('first')).toBeGreaterThan(1);
    expect(copiesToSet('second')).toBe(0);
    builder.build();
    expect(copiesToSet('third')).toBeGreaterThan(1);
  },
);

test.each(SUBJECTS.filter(({ Class }) => Class !== Vector))(
  "a $name's filter shares the leaves from which it drops nothing",
  ({ of, inspect, numberIn }) => {
    const whole = of(range(SIZE));
    const old = inspect(whole);
    const part = whole.filter((...args) => numberIn(...args) !== 777);
    expect([...inspect(part)].filter((node) => !old.has(node)).length).toBeLessThan(old.size / 3);
  },
);
