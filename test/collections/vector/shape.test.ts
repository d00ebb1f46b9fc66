import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { nCopies, Vector } from '../../../src';
import { WIDTH } from '../../../src/core/width';
import { planCounts } from '../../../src/collections/vector/rrb/concat';
import { treeOf } from '../../../src/collections/vector/vector';
import { counted, ensureSame, range, survivors } from '../../support/helpers';
import { check, randomInts } from '../../support/random';
import { checkVector, inspectVector, newVectorNodes } from '../../support/rrb';

const MAX_SIZE = 2 ** 31 - 1;

describe('where a level is added or removed', () => {
  const edges = [1, 2, 3].flatMap((level) => [WIDTH ** level, WIDTH ** level + WIDTH]);
  test.each(edges.flatMap((size) => [size - 1, size, size + 1]))('%i elements', (size) => {
    const values = range(size);
    const pushed = values.reduce((vector, value) => vector.push(value), Vector.empty());
    const unshifted = values.reduceRight((vector, value) => vector.unshift(value), Vector.empty());
    checkVector(nCopies(size, 7), Array(size).fill(7));
    for (const vector of [pushed, unshifted, Vector.from(values)]) {
      checkVector(vector, values);
      checkVector(vector.push(size).unshift(-1), range(size + 2, -1));
      checkVector(vector.pop().shift(), values.slice(1, -1));
      let [front, back] = [vector, vector];
      for (let i = 0; i < size; i++) {
        if (front.last() !== size - 1 - i || back.first() !== i) expect.fail(`after ${i} steps`);
        [front, back] = [front.pop(), back.shift()];
      }
      expect([front.size, back.size]).toEqual([0, 0]);
    }
  });
});

describe('the tree stays shallow and well filled', () => {
  const random = randomInts();
  const piece = () => Vector.range(0, 1 + random(3 * WIDTH));
  const somewhere = (vector) => random(vector.size + 1);
  const large = Vector.range(0, 20_000);
  test.each([
    ['concat at the front', Vector.empty(), (v) => piece().concat(v)],
    ['concat at the back', Vector.empty(), (v) => v.concat(piece())],
    [
      'concat of slices of one leaf',
      Vector.empty(),
      (v) => v.concat(large.slice(WIDTH - 1, 2 * WIDTH + 1)),
    ],
    ['insert in the middle', Vector.empty(), (v) => v.insert(v.size >> 1, 0)],
    ['insert anywhere', large, (v) => v.insert(somewhere(v), 0)],
    ['delete anywhere', large, (v) => range(6).reduce((r) => r.deleteAt(random(r.size)), v)],
    ['cut and swap', large, (v, at = somewhere(v)) => v.slice(at).concat(v.slice(0, at))],
    ['cut and rejoin', large, (v, at = somewhere(v)) => v.slice(0, at).concat(v.slice(at))],
    ['splice', large, (v) => v.splice(somewhere(v), random(3 * WIDTH), ...piece())],
    ['fill', large, (v, at = somewhere(v)) => v.fill(at, at, at + random(3 * WIDTH))],
    ['push and cut back', Vector.empty(), (v) => v.push(...range(WIDTH + 1)).slice(0, v.size + 1)],
    ['double and halve', large, (v, at = somewhere(v)) => v.concat(v).slice(at, at + v.size)],
  ])('%s', (_, vector, step) => {
    for (let i = 1; i <= 3000; i++) {
      vector = step(vector);
      if (i % 500 !== 0) continue;
      const { height, nodes } = inspectVector(vector);
      const levelsIfHalfFull = Math.log(vector.size) / Math.log(WIDTH / 2);
      expect(height).toBeLessThanOrEqual(Math.ceil(levelsIfHalfFull) + 1);
      expect(nodes.size).toBeLessThanOrEqual((4 * vector.size) / WIDTH + 2 * height);
    }
  });

  test('a short slice across the middle of a tall tree is a short tree', () => {
    const middle = WIDTH ** 3;
    const part = Vector.range(0, 2 * middle).slice(middle - 2 * WIDTH, middle + 2 * WIDTH);
    expect(inspectVector(part).height).toBe(2);
  });

  test('concat repacks the thin leaves along its seam', () => {
    const thinned = range(WIDTH - 1).reduce(
      (vector, leaf) => vector.splice((leaf * WIDTH) / 2 + 1, WIDTH / 2),
      Vector.range(0, (WIDTH - 1) * WIDTH + 1),
    );
    const leavesOf = (vector) =>
      [...inspectVector(vector).nodes].filter((node) => !Array.isArray(node.at(-1))).length;
    expect(leavesOf(thinned)).toBe(WIDTH - 1);
    expect(leavesOf(thinned.concat(thinned.map((n) => -n - 1)))).toBeLessThanOrEqual(WIDTH + 2);
  });

  test('loading, slicing and edits at the ends need no size table', () => {
    const size = 2 * WIDTH ** 3 + 5;
    const loaded = Vector.range(0, size);
    const grown = range(size).reduce((vector, n) => vector.push(n).unshift(n), Vector.empty());
    for (const vector of [loaded, loaded.slice(WIDTH + 1, -3 * WIDTH), grown]) {
      expect(treeOf(vector).root[0]).toBeTypeOf('number');
      expect([...inspectVector(vector).nodes].some((node) => Array.isArray(node[0]))).toBe(false);
    }
  });

  test('the plan of a concatenation keeps every slot, in few enough nodes', () => {
    check(
      500,
      fc.array(fc.integer({ min: 1, max: WIDTH }), { maxLength: 2 * WIDTH + 2, size: 'max' }),
      (counts) => {
        const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
        const allowed = Math.min(Math.ceil(sum(counts) / WIDTH) + 2, counts.length);
        const plan = planCounts(counts, allowed);
        expect([sum(plan), plan.length]).toEqual([sum(counts), allowed]);
        expect(plan.every((count) => count >= 1 && count <= WIDTH)).toBe(true);
      },
    );
  });
});

describe('sharing', () => {
  const vector = Vector.range(0, 100_000);
  const { height } = inspectVector(vector);

  test.each([
    ['set', 1, (v) => v.set(50_000, -1)],
    ['map of one element', 1, (v) => v.map((n) => (n === 777 ? -1 : n))],
    ['insert', 3, (v) => v.insert(50_000, -1)],
    ['deleteAt', 3, (v) => v.deleteAt(50_000)],
    ['slice', 2, (v) => v.slice(12_345, 87_654)],
    ['concat', WIDTH, (v) => v.concat(v.slice(77))],
    ['splice', WIDTH, (v) => v.splice(12_345, 50_000, 1, 2, 3)],
    ['fill', WIDTH, (v) => v.fill(0, 12_345, 87_654)],
  ])('%s makes at most %i nodes a level', (_, perLevel, change) => {
    expect(newVectorNodes(vector, change(vector))).toBeLessThanOrEqual(perLevel * height + 1);
  });

  test('a sort keeps the nodes at both ends', () => {
    const muddled = vector.updateRange(50_000, 50_100, (part) => part.reverse());
    expect(muddled.sort().equals(vector)).toBe(true);
    for (const sorted of [muddled.sort(), muddled.edit((builder) => builder.sortBy((n) => n))]) {
      expect(newVectorNodes(muddled, sorted)).toBeLessThanOrEqual(200 / WIDTH + 2 * height);
    }
  });

  test('equals does not ask the elements of shared leaves', () => {
    const equals = counted(() => true);
    const make = () => ({ equals, hashCode: () => 0 });
    const values = vector.map(make);
    expect(values.equals(values.set(500, make()))).toBe(true);
    expect(equals.calls).toBe(1);
  });

  test('equals sees a shared node that has moved', () => {
    const zeros = nCopies(3 * WIDTH ** 2, 0);
    for (const at of [WIDTH + 1, WIDTH ** 2 + 1, 2 * WIDTH ** 2 - 2]) {
      const marked = zeros.set(at, 1);
      for (const padding of [1, WIDTH, WIDTH ** 2].map((count) => nCopies(count, 0))) {
        const [late, early] = [padding.concat(marked), marked.concat(padding)];
        expect([late.equals(early), early.equals(late)]).toEqual([false, false]);
      }
    }
  });

  test('fill pays no heed to what other versions keep in a buffer', () => {
    const ones = nCopies(3 * WIDTH, 1)
      .push(1, 2)
      .unshift(2, 1)
      .pop()
      .shift();
    expect(ones.fill(1)).toBe(ones);
  });

  test('a slice lets go of what it cut off', async () => {
    const refs = [];
    const make = () => ({});
    const cutOff = (size, from, to) => {
      let whole = Vector.from(range(size).map(make));
      whole = whole.unshift(make(), make(), make()).push(make());
      refs.push(
        ...[...whole.slice(0, from), ...whole.slice(to)].map((value) => new WeakRef(value)),
      );
      return whole.slice(from, to);
    };
    const parts = [
      cutOff(2000, 1, -1),
      cutOff(2000, 45, 1500),
      cutOff(2000, 70, 75),
      cutOff(8, 2, 9),
    ];
    expect(await survivors(refs)).toBe(0);
    expect(parts.map((part) => part.size)).toEqual([2002, 1455, 5, 7]);
  });

  test('a builder lets go of what it removes', async () => {
    const builder = Vector.builder().addAll(range(200).map(() => ({})));
    const refs = range(50).flatMap(() => [
      new WeakRef(builder.pop()),
      new WeakRef(builder.shift()),
    ]);
    expect(await survivors(refs)).toBe(0);
    expect(builder.size).toBe(100);
  });
});

test('toArray joins more leaves than a call takes arguments', () => {
  const size = 9000 * WIDTH + 5;
  ensureSame(Vector.range(0, size).toArray(), range(size));
  expect(nCopies(200_000 * WIDTH, 0).toArray()).toHaveLength(200_000 * WIDTH);
});

describe('nCopies', () => {
  const most = nCopies(MAX_SIZE, 'x');

  test('holds 2^31 - 1 copies in two nodes a level', () => {
    const { height, nodes } = inspectVector(most);
    expect(nodes.size).toBeLessThanOrEqual(2 * height);
    expect([most.size, most.first(), most.get(2 ** 30), most.last()]).toEqual([
      MAX_SIZE,
      'x',
      'x',
      'x',
    ]);
    expect(most.fill('x')).toBe(most);
    expect(most.equals(most.set(5, 'y').set(5, 'x'))).toBe(true);
    expect(String(most)).toContain(`${MAX_SIZE - 100} more`);
  });

  test('can be edited anywhere, like any Vector', () => {
    const random = randomInts();
    let vector = most.slice(1000);
    for (let i = 0; i < 300; i++) {
      const at = random(vector.size - 2);
      vector = vector.slice(at).concat(vector.slice(0, at));
      vector = i % 2 ? vector.insert(at, i) : vector.edit((b) => b.unshift(0).set(at, i).push(0));
      expect([vector.get(at), vector.slice(at, at + 2).first()]).toEqual([i, i]);
    }
    expect(inspectVector(vector).height).toBeLessThanOrEqual(31 / Math.log2(WIDTH / 2) + 1);
    expect(most.get(12_345)).toBe('x');
  });

  test('nothing grows past the limit', () => {
    const half = nCopies(2 ** 30, 0);
    for (const grow of [
      () => nCopies(MAX_SIZE + 1, 0),
      () => most.push(0),
      () => most.unshift(0),
      () => most.insert(5, 0),
      () => most.splice(5, 1, 0, 0),
      () => half.concat(half),
      () => most.toBuilder().push(0),
      () => most.toBuilder().addAll([0]),
    ]) {
      expect(grow).toThrow(new RangeError('Size 2147483648 is over the limit of 2147483647'));
    }
  });

  test('a builder takes all of a push or none', () => {
    const builder = most.pop().toBuilder();
    expect(() => builder.push(1, 2)).toThrow(RangeError);
    expect(() => builder.unshift(1, 2)).toThrow(RangeError);
    expect(builder.size).toBe(MAX_SIZE - 1);
  });

  test('work that would allocate too much is refused at once', () => {
    const large = nCopies(100_000_001, 0);
    for (const method of ['toArray', 'toJSON', 'join', 'reverse', 'sort']) {
      expect(() => large[method](), method).toThrow(/Cannot allocate 100000001/);
    }
    for (const method of ['map', 'flatMap', 'filter', 'sortBy']) {
      expect(() => large[method](expect.fail), method).toThrow(/Cannot allocate 100000001/);
    }
    expect(() => Vector.range(0, 100_000_001)).toThrow(/Cannot allocate/);
    expect(() => Vector.from({ length: 2 ** 40 })).toThrow(/Cannot allocate/);
    expect(() => Vector.from(new Array(2 ** 30))).toThrow(/Cannot allocate/);
  });

  test('refuses a bad count', () => {
    for (const count of [-1, 1.5, NaN, Infinity])
      expect(() => nCopies(count, 0)).toThrow(RangeError);
    expect(() => nCopies('3', 0)).toThrow(/a number, but got "3"/);
    expect(nCopies(-0, 0)).toBe(Vector.empty());
  });
});
