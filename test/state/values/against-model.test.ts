import { expect, test } from 'vitest';
import { getIn, hasIn, mergeDeep, reconcile, toPlain } from '../../../src';
import { Walk } from '../../../src/state/containers/walk';
import { deepEquals } from '../../../src/state/equality/deep-equals';
import { DeepHasher } from '../../../src/state/equality/deep-hash';
import { fastEquals } from '../../../src/state/equality/fast-equals';
import { ensure } from '../../support/helpers';
import { randomInts, scaled } from '../../support/random';
import {
  build,
  classOf,
  edit,
  entriesOf,
  isKeyed,
  randomModel,
  textOf,
} from '../../support/nested-values';

/** Runs the check on pairs of similar values, and sees that it alters neither. */
function forPairs(salt, runs, check) {
  const random = randomInts(salt);
  for (let run = 0; run < scaled(runs); run++) {
    const first = randomModel(random, 1 + random(3));
    const [a, b] = [build(first), build(edit(random, first))];
    const before = textOf([a, b]);
    check(a, b);
    ensure(textOf([a, b]) === before, `Altered ${before}`);
  }
}

const deepHashOf = (value) => new DeepHasher(new Walk('hash')).of(value);

test('deep equality, and its hash', () => {
  forPairs(1, 150, (a, b) => {
    const equal = textOf(a) === textOf(b);
    expect([deepEquals(a, b), deepEquals(b, a)]).toEqual([equal, equal]);
    expect([equal, undefined]).toContain(fastEquals(a, b));
    if (equal) expect(deepHashOf(a)).toBe(deepHashOf(b));
  });
});

test('the fast path answers for small plain rows, and rightly', () => {
  const random = randomInts();
  const row = () => ({
    id: random(2),
    tags: [random(2), NaN].slice(random(2)),
    at: { name: 'ab'[random(2)] },
  });
  const answers = new Set();
  for (let run = 0; run < scaled(200); run++) {
    const [a, b] = [row(), row()];
    expect(fastEquals(a, b)).toBe(textOf(a) === textOf(b));
    answers.add(fastEquals(a, b));
  }
  expect(answers).toEqual(new Set([true, false]));
});

/** What is equal under one key is the old object. */
function ensureReused(previous, result) {
  if (textOf(previous) === textOf(result))
    return ensure(Object.is(previous, result), `Copied ${textOf(result)}`);
  if (classOf(previous) !== classOf(result) || !isKeyed(result)) return;
  const old = new Map(entriesOf(previous));
  for (const [key, value] of entriesOf(result)) if (old.has(key)) ensureReused(old.get(key), value);
}

test('reconcile equals the next value, and reuses the previous one', () => {
  forPairs(2, 250, (a, b) => {
    const result = reconcile(a, b);
    expect(textOf(result)).toBe(textOf(b));
    ensureReused(a, result);
    // The result shares nodes with the previous value, which is another road.
    expect(textOf(reconcile(result, a))).toBe(textOf(a));
    expect(deepEquals(a, result)).toBe(textOf(a) === textOf(b));
  });
});

function naiveMerge(target, source) {
  if (!isKeyed(target) || !isKeyed(source)) return source;
  return entriesOf(source).reduce((result, [key, value]) => {
    if (classOf(result) === 'Object') {
      if (typeof key === 'object') throw new TypeError();
      return { ...result, [key]: naiveMerge(Object.hasOwn(result, key) ? result[key] : 0, value) };
    }
    return (result instanceof Map ? new Map(result) : result).set(
      key,
      naiveMerge(result.get(key), value),
    );
  }, target);
}

function naivePlain(value) {
  if (typeof value !== 'object' || value === null || value instanceof Date) return value;
  if (!isKeyed(value)) return [...value].map(naivePlain);
  const entries = entriesOf(value);
  if (entries.some(([key]) => typeof key === 'object')) throw new TypeError();
  return Object.fromEntries(entries.map(([key, child]) => [key, naivePlain(child)]));
}

function outcome(work) {
  try {
    return textOf(work());
  } catch (error) {
    return error.name;
  }
}

test('mergeDeep', () => {
  forPairs(3, 150, (a, b) => {
    const expected = outcome(() => naiveMerge(a, b));
    expect(outcome(() => mergeDeep(a, b))).toBe(expected);
    if (expected === textOf(a) && !/Array\(Number \d\):|A\d/.test(textOf(b)))
      expect(mergeDeep(a, b)).toBe(a);
  });
});

test('toPlain, getIn and hasIn', () => {
  forPairs(4, 100, (a, b) => {
    expect(outcome(() => toPlain(a))).toBe(outcome(() => naivePlain(a)));
    const isSet = /Set/.test(classOf(a));
    entriesOf(a).forEach((part, i) => {
      const [key, value] = isKeyed(a) ? part : [isSet ? part : i, part];
      ensure(hasIn({ a }, ['a', key]) && Object.is(getIn(a, [key], b), value), textOf(a));
    });
    expect([hasIn(a, ['none']), getIn(a, ['none'], b)]).toEqual([false, b]);
  });
});
