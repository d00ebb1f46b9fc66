/*
 * Evaluates each row of the page's tables. The nth code span of the first cell runs on Immutable.js, and
 * has to agree with the nth of the second. A span that opens the third has to disagree with them all.
 */
import * as I from 'immutable';
import { expect, test } from 'vitest';
import * as P from '../../../src';
import { ensure, range } from '../../support/helpers';
import { randomInts, scaled } from '../../support/random';
import { ensureAgrees, helpers, PAGE } from './guide';

const spansOf = (cell) => [...cell.matchAll(/`([^`]+)`/g)].map((match) => match[1]);

const ROWS = PAGE.split('\n')
  .filter((line) => line.startsWith('|') && !/^\| (Immutable\.js|-+) /.test(line))
  .map((line) => {
    const [, theirs, ours, beware] = line.split('|').map((cell) => cell.trim());
    return {
      name: theirs,
      theirs: spansOf(theirs),
      ours: spansOf(ours === 'The same' ? theirs : ours),
      trap: beware.startsWith('`') ? spansOf(beware)[0] : undefined,
    };
  });

/** The values of the page's variables: those that both sides share, and each side's own. */
function inputs(round) {
  const random = randomInts(round);
  const pick = (...choices) => choices[random(choices.length)];
  const numbers = (least = 0) => range(least + random(6)).map(() => random(5));
  const someKeys = () => [...new Set(numbers().map((n) => 'abcde'[n]))];
  const fields = (make, keys = someKeys()) => Object.fromEntries(keys.map((key) => [key, make()]));
  const tree = (leaf) => fields(() => fields(() => fields(leaf)));
  const withLists = (object) => ({
    ...object,
    ...fields(() => ({ ids: numbers() }), pick([], ['f'])),
  });
  const reordered = (object) => Object.fromEntries(Object.entries(object).reverse());
  const newKey = () => pick(...'abcde');
  const newPairs = () => Object.entries(fields(() => random(5)));
  const newValues = () => ({ count: random(2), tags: pick([0], [0], [1, 2]) });

  const items = pick([], numbers(1), numbers(1), numbers(1));
  const otherItems = pick(items, numbers(), numbers());
  const entries = newPairs();
  const otherEntries = pick(entries.toReversed(), newPairs(), newPairs());
  const contents = withLists(tree(() => random(3)));
  const otherContents = pick(reordered(contents), withLists(tree(() => random(3))));
  const nested = range(random(4)).map(() => numbers());
  const recordValues = range(2 + random(4)).map(newValues);
  const time = random(2);

  const shared = {
    array: numbers(),
    maybeArray: pick(numbers(), null, undefined),
    pairs: newPairs(),
    object: fields(() => random(5)),
    data: withLists(tree(() => random(3))),
    settings: pick(
      {},
      tree(() => pick(0, 1, null)),
    ),
    values: pick({}, { count: 1 }, { count: undefined }, { count: 0, unknown: 1 }),
    value: random(5),
    text: 'ab',
    fallback: pick(0, 9),
    key: newKey(),
    keys: someKeys(),
    path: [newKey(), newKey(), newKey()],
    mapPath: range(1 + random(2)).map(newKey),
    i: items.length > 0 ? random(items.length) : undefined,
    n: random(8),
    at: random(17) - 8,
    start: random(13) - 6,
    end: random(13) - 6,
    step: pick(1, 2, -2, 3),
    date: new Date(time),
    otherDate: new Date(0),
    test: pick(
      (x) => x % 2 === 0,
      (x) => x > 2,
      () => true,
    ),
    fn: pick(
      (x) => x,
      (x) => (x ?? 0) + 1,
      (x) => x && x % 2,
    ),
    by: pick(
      (x) => x % 2,
      (x) => -x - 1,
    ),
    compare: (a, b) => (b % 3) - (a % 3),
    combine: pick(
      (a, b) => 2 * a + b,
      (a) => a,
    ),
    expand: (x) => range(x % 3, x),
    rename: (key) => key.toUpperCase(),
    swap: ([key, value]) => [key + value, key],
  };

  // A small Map or Set keeps the order that it is given, so both sides can meet the same one.
  const isHashed = round % 2 === 0;
  const ourMap = (pairs) => (isHashed ? P.HashMap : P.OrderedMap).from(pairs);
  const ourSet = (values) => (isHashed ? P.HashSet : P.OrderedSet).from(values);

  function side({ list, map, ordered, set, stack, fromJS, recordOf }) {
    const defaults = { count: 0, tags: list([7]) };
    const newRecord = recordOf(defaults);
    const records = recordValues.map(({ count, tags }) => newRecord({ count, tags: list(tags) }));
    const own = {
      list: list(items),
      otherList: list(otherItems),
      lists: list(nested.map(list)),
      stack: stack(items),
      map: map(entries),
      otherMap: map(otherEntries),
      ordered: ordered(entries),
      set: set(items),
      otherSet: set(otherItems),
      state: fromJS(contents),
      otherState: fromJS(otherContents),
      defaults,
      record: records[0],
      otherRecord: records[1],
      records: list(records.slice(1)),
    };
    const things = [own.list, own.map, own.set, shared.array, shared.object, null];
    return { ...shared, ...own, thing: things[(round >> 1) % things.length] };
  }

  return [
    side({
      list: (values) => I.List(values),
      stack: I.Stack,
      map: (pairs) => (isHashed ? I.Map : I.OrderedMap)([...ourMap(pairs)]),
      ordered: I.OrderedMap,
      set: (values) => (isHashed ? I.Set : I.OrderedSet)([...ourSet(values)]),
      fromJS: I.fromJS,
      recordOf: I.Record,
    }),
    side({
      list: (values) => P.Vector.from(values),
      stack: P.Vector.from,
      map: ourMap,
      ordered: P.OrderedMap.from,
      set: ourSet,
      fromJS: P.fromJS,
      recordOf: () => (values) => values,
    }),
  ];
}

const INPUTS = range(scaled(80)).map(inputs);

/** A function of the inputs. For an expression with `visit`, its answer is what was visited. */
function compile(expression, library) {
  const evaluate = new Function(
    `{ ${Object.keys(library).filter((name) => /^(?!default$)\w+$/.test(name))} }`,
    `return ({ ${Object.keys(INPUTS[0][0])} }, visit) => (${expression});`,
  )(library);
  return (variables) => {
    const visited = [];
    const answer = evaluate(variables, (x, index) => (visited.push([x, index]), x !== 3));
    return /\bvisit\b/.test(expression) ? visited : answer;
  };
}

function ensurePorts(theirExpression, ourExpression) {
  const runTheirs = compile(theirExpression, I);
  const runOurs = compile(ourExpression, { ...P, ...helpers });
  const [receiver] = theirExpression.match(/^\w*/);
  for (const [theirs, ours] of INPUTS) {
    if (theirs.i === undefined && /\bi\b/.test(theirExpression)) continue;
    const [expected, actual] = [runTheirs(theirs), runOurs(ours)];
    ensureAgrees(expected, actual);
    // All their empty Maps are one object, even a result that is here of another class.
    const isConverted = actual?.size === 0 && actual.constructor !== ours[receiver]?.constructor;
    if (I.isImmutable(expected) && expected === theirs[receiver] && !isConverted)
      ensure(actual === ours[receiver], `It copies ${expected}`);
  }
}

test.each(ROWS)('$name', ({ theirs, ours, trap }) => {
  expect(theirs.length).toBeGreaterThan(0);
  expect(ours).toHaveLength(theirs.length);
  theirs.forEach((expression, i) => {
    expect(() => ensurePorts(expression, ours[i]), ours[i]).not.toThrow();
  });
  if (!trap) return;
  const isNoTypo = (error) => !(error instanceof ReferenceError || error instanceof SyntaxError);
  for (const expression of theirs)
    expect(() => ensurePorts(expression, trap), trap).toThrow(expect.toSatisfy(isNoTypo));
});
