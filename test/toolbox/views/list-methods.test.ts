import { expect, test } from 'vitest';
import { SortedList, unmodifiable, Vector } from '../../../src/index';

const NUMBERS = Array.from({ length: 70 }, (_, i) => i);
const CALLING = ['some', 'every', 'forEach', 'map', 'filter', 'reduce', 'find', 'findIndex'];
const call = (list: object, name: string, args: unknown[]) =>
  Reflect.get(list, name).apply(list, args);

test("a list view's methods answer as an array's", () => {
  const calls: [string, ...unknown[]][] = [
    ...CALLING.map((name): [string, unknown] => [name, (a: number, b: number) => a + b > 80]),
    ['reduce', (a: number, b: number) => a + b, 5],
    ['indexOf', 40],
    ['indexOf', 40, 41],
    ['includes', -0],
    ['includes', 70],
    ['slice'],
    ['slice', -40, 50],
    ['slice', 9, 2],
    ['slice', '3'],
    ['join'],
    ['join', '-'],
  ];
  for (const source of [
    NUMBERS,
    Vector.from(NUMBERS),
    SortedList.from(NUMBERS),
    Vector.from(NUMBERS).toBuilder(),
  ]) {
    for (const [name, ...args] of calls) {
      expect(call(unmodifiable(source), name, args), name).toEqual(call(NUMBERS, name, args));
    }
  }
});

test.each(CALLING)(
  '%s sees a source that shrinks as an array does, and passes the view',
  (name) => {
    const run = (wrap: (source: number[]) => readonly number[]) => {
      const source = [1, 2, 3, 4, 5];
      const list = wrap(source);
      const seen: unknown[] = [];
      const callback = (...args: unknown[]) => {
        seen.push(args.pop() === list, args);
        source.pop();
        return name === 'every';
      };
      return [call(list, name, [callback]), seen];
    };
    expect(run(unmodifiable)).toStrictEqual(run((source) => source));
  },
);

test.each([0, 4096, 4097, 9000])(
  'a view of %i fixed elements passes each with its index',
  (size) => {
    const numbers = Array.from({ length: size }, (_, i) => i * 2);
    const run = (list: readonly number[]) => [
      list.map((n, i, self) => [n + i, self === list]),
      list.filter((n, i) => (n + i) % 7 === 0),
      list.reduce((sum, n, i) => sum + n * i, 1),
    ];
    for (const source of [Vector.from(numbers), SortedList.from(numbers)]) {
      expect(run(unmodifiable(source))).toEqual(run(numbers));
      expect(source.toArray()).toEqual(numbers);
    }
  },
);
