/*
 * cases.jsonl holds what OpenJDK 17 answered, recorded with `java JdkCases.java 1 30 14`. To try other
 * seeds and sizes, record another file and name it in PERENNIAL_JDK_CASES.
 */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as library from '../../../src';
import * as arrays from '../../../src/toolbox/arrays';

const { caseInsensitiveOrder, cursor, reverseOrder, seededRandom, shuffle, SortedSet, Vector } =
  library;

const file = process.env.PERENNIAL_JDK_CASES;
const cases = readFileSync(file ?? `${import.meta.dirname}/cases.jsonl`, 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

const ERRORS = {
  IndexOutOfBoundsException: RangeError,
  ArrayIndexOutOfBoundsException: RangeError,
  IllegalArgumentException: RangeError,
  NegativeArraySizeException: RangeError,
};
const CURSOR_ERRORS = { RangeError: 'NoSuchElementException', TypeError: 'IllegalStateException' };

function runCursor(list, start, steps) {
  const builder = Vector.from(list).toBuilder();
  const it = cursor(builder, start);
  const answers = steps.map((step, i) => {
    try {
      return it[step](100 + i);
    } catch (error) {
      return CURSOR_ERRORS[error.name];
    }
  });
  return [answers, builder.build()];
}

const SPECIAL = {
  shuffle: (list, seed) => shuffle(list, seededRandom(seed)),
  nextInt: (seed, bound, count, random = seededRandom(seed)) =>
    Array.from({ length: count }, () => random.nextInt(bound)),
  sortReverseOrder: (list) => Vector.from(list).sort(reverseOrder()),
  sortCaseInsensitive: (list) => Vector.from(list).sort(caseInsensitiveOrder),
  sortByLength: (list) => Vector.from(list).sortBy((word) => word.length),
  cursor: runCursor,
  'arrays.sort': (list, from, to) => arrays.sort(Int32Array.from(list), undefined, from, to),
  'arrays.binarySearch': (list, key, from, to) =>
    arrays.binarySearch(Int32Array.from(list), key, undefined, from, to),
  'arrays.deepToString': (list) => arrays.deepToString([...list]),
};

function run(op, args) {
  const [first, ...rest] = args;
  if (op in SPECIAL) return SPECIAL[op](...args);
  if (op.startsWith('arrays.'))
    return arrays[op.slice('arrays.'.length)](Int32Array.from(first), ...rest);
  if (op in library) return library[op](...args);
  return (op in Vector.prototype ? Vector : SortedSet).from(first)[op](...rest);
}

const asJson = (value) =>
  JSON.parse(JSON.stringify(ArrayBuffer.isView(value) ? [...value] : (value ?? null)));

test('all the recorded answers are here', () => {
  expect(cases.length).toBeGreaterThanOrEqual(file ? 1 : 1170);
});

test.each([...new Set(cases.map(({ op }) => op))])('%s answers as the JDK does', (name) => {
  for (const { args, result, error } of cases.filter(({ op }) => op === name)) {
    const label = JSON.stringify(args).slice(0, 200);
    const withVector = Array.isArray(args[0]) ? args.with(0, Vector.from(args[0])) : args;
    for (const given of [Object.freeze(args.map(Object.freeze)), withVector]) {
      if (error === 'NoSuchElementException') expect(run(name, given), label).toBeUndefined();
      else if (error) expect(() => run(name, given), label).toThrow(ERRORS[error] ?? error);
      else expect(asJson(run(name, given)), label).toEqual(result);
    }
  }
});
