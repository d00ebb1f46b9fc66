/* The map and filter selectors. They replay small changes, and make a full pass for large ones. */
import { checkAllocation, checkFunction } from '../../core/checks.js';
import { ABSENT, type Table, type Visitor } from '../../collections/keyed/table.js';
import { fromArray, repeat } from '../../collections/vector/rrb/build.js';
import { slice } from '../../collections/vector/rrb/slice.js';
import { splice } from '../../collections/vector/rrb/splice.js';
import { clone, type Tree } from '../../collections/vector/rrb/tree.js';
import { map } from '../../collections/vector/rrb/update.js';
import { splicesOf } from '../diff/diff-lists.js';
import type { Gap } from '../diff/gaps.js';
import { type ListNodes, vectorNodes } from '../diff/list-nodes.js';
import { noteRuns } from '../diff/same-lists.js';
import {
  deltasBetween,
  deltasWorthReplaying,
  type MapResult,
  mapResult,
  replayAll,
} from './deltas.js';
import { gapsBetween, replayGaps, type VectorResult, vectorResult } from './lists.js';
import { MemoizedFold } from './memoized-fold.js';
import { mapAgain, mapValuesAgain, recalling, recallOfList } from './reuse-results.js';
import { listOfInput, statefulSelector, tableOfInput } from './selector.js';
import type { Selector } from './types.js';

/**
 * Makes a selector that does what `map` or `mapValues` does, but calls the function only for what
 * has changed since its last input. A call is O(changes × log n) between related versions, and at
 * most O(n).
 * @example
 * const lengths = mapSelector((word: string) => word.length);
 * lengths(SortedList.of('pear', 'fig')); // => Vector [3, 4]
 */
export function mapSelector<V, U, K = unknown>(
  transform: (value: V, key: K) => U,
): Selector<K, V, U> {
  checkFunction(transform);
  const ofElement = (value: V): U => (transform as (value: V) => U)(value);
  return selector<K, V, U>({
    table: (table, last) => mapValuesAgain(table, transform, last?.source, last?.output),
    entry: transform,
    list: (list, last) => ({ output: mapAgain(list, ofElement, last?.list, last?.output) }),
    gaps: (list, last, gaps) => ({ output: replayGaps(last.output, gaps, list, ofElement) }),
  });
}

/**
 * Makes a selector that keeps the values that pass a type guard, and narrows their type. It tests
 * only what has changed since its last input, unless much has changed. A call is O(changes × log n)
 * between related versions, and at most O(n).
 * @example
 * const words = filterSelector((value: string | number) => typeof value === 'string');
 * words(Vector.of<string | number>(1, 'fig')); // => Vector ['fig']
 */
export function filterSelector<V, S extends V, K = unknown>(
  test: (value: V, key: K) => value is S,
): Selector<K, V, S>;
/**
 * Makes a selector that does what `filter` does, but calls the test only for what has changed since
 * its last input, unless much has changed. A call is O(changes × log n) between related versions,
 * and at most O(n).
 * @example filterSelector((n: number) => n > 1)(Vector.of(1, 2, 3)); // => Vector [2, 3]
 */
export function filterSelector<V, K = unknown>(
  test: (value: V, key: K) => unknown,
): Selector<K, V, V>;
export function filterSelector<V, K>(test: Visitor<K, V>): Selector<K, V, V> {
  checkFunction(test);
  const testElement = (value: V): unknown => (test as (value: V) => unknown)(value);
  const markOf = (value: V): number => (testElement(value) ? 1 : 0);
  const sums = new MemoizedFold<number>((a, b) => a + b);
  // A mark is 1 for a kept element, so a prefix sum turns an input index into an output index.
  const keptBetween = (marks: Tree<number>, from: number, to: number): number =>
    from === to ? 0 : sums.vector(slice(marks, from, to), (mark) => mark);
  return selector<K, V, V>({
    table: (table) => table.filter(test),
    entry: (value, key) => (test(value, key) ? value : ABSENT),
    list(list, last) {
      checkAllocation(list.size);
      const passes = recalling<unknown, V, unknown>(
        recallOfList(list.size, last?.list, last?.marks),
        testElement,
      );
      const values = list.elements(0, list.size);
      const flags = new Uint8Array(values.length);
      const kept: V[] = [];
      // In a loop this short, the processor can wait for several elements' memory at once.
      for (let i = 0; i < values.length; i++) {
        if (!passes(values[i], undefined)) continue;
        flags[i] = 1;
        kept.push(values[i]);
      }
      // All leaves in which nothing is kept stay one shared leaf of zeros, which is summed only once.
      const marks = map(repeat(list.size, 0), (_, index) => flags[index]);
      // Summing now fills the memo, so that the first change does not have to sum every node.
      sums.vector(marks, (mark) => mark);
      return { marks, output: (kept.length === list.size && list.vector) || fromArray(kept) };
    },
    gaps(list, last, gaps) {
      const [output, marks] = [clone(last.output), clone(last.marks!)];
      for (const { index, deleteCount, values } of splicesOf(gaps, list)) {
        const fresh = values.map(markOf);
        const kept = values.filter((_, i) => fresh[i]);
        const count = keptBetween(marks, index, index + deleteCount);
        if (count + kept.length > 0)
          splice(output, keptBetween(marks, 0, index), count, kept, null);
        splice(marks, index, deleteCount, fresh, null);
      }
      return { output, marks };
    },
  });
}

interface ListOutput<U> {
  readonly output: Tree<U>;
  /** For each element of the input, 1 if a filter keeps it and 0 if not. */
  readonly marks?: Tree<number>;
}

interface ListState<V, U> extends ListOutput<U>, VectorResult<U> {
  readonly list: ListNodes<V>;
}

interface MapState<K, V, U> extends MapResult<K, U> {
  readonly source: Table<K, V>;
}

/** `table` and `list` compute a result in a full pass. `entry` and `gaps` update one. */
interface Strategy<K, V, U> {
  table(table: Table<K, V>, last?: MapState<K, V, U>): Table<K, U>;
  /** The value that an entry has in the result, or ABSENT. */
  entry: Visitor<K, V, U>;
  list(list: ListNodes<V>, last?: ListState<V, U>): ListOutput<U>;
  gaps(list: ListNodes<V>, last: ListState<V, U>, gaps: Gap[]): ListOutput<U>;
}

function selector<K, V, U>(strategy: Strategy<K, V, U>): Selector<K, V, U> {
  return statefulSelector<ListState<V, U> | MapState<K, V, U>>((input, last) => {
    const list = listOfInput<V>(input);
    return list
      ? listStep(strategy, list, last && 'list' in last ? last : undefined)
      : mapStep(strategy, input, last && 'source' in last ? last : undefined);
  });
}

function listStep<K, V, U>(
  strategy: Strategy<K, V, U>,
  list: ListNodes<V>,
  last: ListState<V, U> | undefined,
): ListState<V, U> {
  const gaps = gapsBetween(last?.list, list);
  const { output, marks } = gaps ? strategy.gaps(list, last!, gaps) : strategy.list(list, last);
  if (!gaps) noteRuns(vectorNodes(output));
  return { list, marks, ...vectorResult(output, last) };
}

function mapStep<K, V, U>(
  strategy: Strategy<K, V, U>,
  input: unknown,
  previous: MapState<K, V, U> | undefined,
): MapState<K, V, U> {
  const source = tableOfInput<K, V>(input, 'a Vector, a SortedList or a map');
  const last = source.isLike(previous?.source) ? previous : undefined;
  const deltas = deltasBetween(last?.source, source, deltasWorthReplaying(source.size));
  const output = deltas
    ? replayAll(last!.output, deltas, strategy.entry)
    : strategy.table(source, last);
  return { source, ...mapResult(input, output, last) };
}
