/* The map and filter selectors. They replay small changes, and make a full pass for large ones. */
import { checkFunction } from '../../core/checks.js';
import { isVector } from '../../core/kinds.js';
import { type BaseMap, mapWithTable, tableOfMap } from '../../collections/keyed/base-map.js';
import { ABSENT, type Table, type Visitor } from '../../collections/keyed/table.js';
import { filter } from '../../collections/vector/rrb/rearrange.js';
import { slice } from '../../collections/vector/rrb/slice.js';
import { splice } from '../../collections/vector/rrb/splice.js';
import { clone, type Tree } from '../../collections/vector/rrb/tree.js';
import { treeOf, type Vector, vectorOf } from '../../collections/vector/vector.js';
import { deltasBetween, deltasWorthReplaying, haveSameEntries, replay } from './deltas.js';
import { MemoizedFold } from './memoized-fold.js';
import { vectorNodes } from '../diff/list-nodes.js';
import { mapAgain, mapValuesAgain } from './reuse-results.js';
import { haveSameElements, noteRuns } from '../diff/same-lists.js';
import { statefulSelector, type State, tableOfInput, type WithValues } from './selector.js';
import { diffLists, type Splice, splicesOf } from '../diff/diff-lists.js';

/** Takes a Vector or a map of `V`, and gives one of `U`. Only a map passes keys to the callback. */
export interface Selector<K, V, U> {
  // There is one signature because a function passed as an argument keeps only its last overload.
  // The second `Vector<V>` gives an argument such as `Vector.of({ kind: 'a' })` its element type.
  <C extends Vector<V> | BaseMap<K, V> = Vector<V>>(collection: C | Vector<V>): Selected<C, U>;
}

/** An input of type `any` gives a Vector, not every class at once. */
type Selected<C, U> =
  C extends Vector<unknown> ? Vector<U> : unknown extends C ? never : WithValues<C, U>;

/**
 * A selector that does what `map` or `mapValues` does, but calls the function only for what has
 * changed since its last input. O(changes × log n) between related versions, and at most O(n).
 */
export function mapSelector<V, U, K = unknown>(
  transform: (value: V, key: K) => U,
): Selector<K, V, U> {
  checkFunction(transform);
  const ofElement = (value: V): U => (transform as (value: V) => U)(value);
  return selector<K, V, U>({
    table: (table, last) => mapValuesAgain(table, transform, last?.source, last?.output),
    entry: transform,
    vector: (tree, last) => ({ output: mapAgain(tree, ofElement, last?.source, last?.output) }),
    splices(last, splices) {
      const output = clone(last.output);
      for (const { index, deleteCount, values } of splices)
        splice(output, index, deleteCount, values.map(ofElement), null);
      return { output };
    },
  });
}

/**
 * A selector that does what `filter` does, but calls the test only for what has changed since its
 * last input, unless much has changed. O(changes × log n) between related versions, at most O(n).
 */
export function filterSelector<V, S extends V, K = unknown>(
  test: (value: V, key: K) => value is S,
): Selector<K, V, S>;
export function filterSelector<V, K = unknown>(
  test: (value: V, key: K) => unknown,
): Selector<K, V, V>;
export function filterSelector<V, K>(test: Visitor<K, V>): Selector<K, V, V> {
  checkFunction(test);
  const markOf = (value: V): number => ((test as (value: V) => unknown)(value) ? 1 : 0);
  const sums = new MemoizedFold<number>((a, b) => a + b);
  // A mark is 1 for a kept element, so a prefix sum turns an input index into an output index.
  const keptBefore = (marks: Tree<number>, index: number): number =>
    index === 0 ? 0 : sums.vector(slice(marks, 0, index), (mark) => mark);
  return selector<K, V, V>({
    table: (table) => table.filter(test),
    entry: (value, key) => (test(value, key) ? value : ABSENT),
    vector(tree, last) {
      const marks = mapAgain(tree, markOf, last?.source, last?.marks);
      // Summing now fills the memo, so that the first change does not have to sum every node.
      sums.vector(marks, (mark) => mark);
      const kept = marks.toArray();
      return { marks, output: filter(tree, (_, index) => kept[index]) };
    },
    splices(last, splices) {
      const [output, marks] = [clone(last.output), clone(last.marks!)];
      for (const { index, deleteCount, values } of splices) {
        const fresh = values.map(markOf);
        const start = keptBefore(marks, index);
        const count = keptBefore(marks, index + deleteCount) - start;
        const kept = values.filter((_, i) => fresh[i]);
        splice(output, start, count, kept, null);
        splice(marks, index, deleteCount, fresh, null);
      }
      return { output, marks };
    },
  });
}

interface VectorState<U> {
  readonly output: Tree<U>;
  /** For each element of the input, 1 if a filter keeps it and 0 if not. */
  readonly marks?: Tree<number>;
}

/** `table` and `vector` compute a result in a full pass. `entry` and `splices` update one. */
interface Strategy<K, V, U> {
  table(table: Table<K, V>, last?: { source: Table<K, V>; output: Table<K, U> }): Table<K, U>;
  /** The value that an entry has in the result, or ABSENT. */
  entry: Visitor<K, V, U>;
  vector(tree: Tree<V>, last?: VectorState<U> & { source: Tree<V> }): VectorState<U>;
  splices(last: VectorState<U>, splices: Splice<V>[]): VectorState<U>;
}

interface StepState<K, V, U> extends State {
  readonly source?: Tree<V>;
  readonly vector?: VectorState<U>;
  readonly table?: Table<K, U>;
}

function selector<K, V, U>(strategy: Strategy<K, V, U>): Selector<K, V, U> {
  return statefulSelector<StepState<K, V, U>>((input, last) =>
    isVector(input)
      ? vectorStep(strategy, input as Vector<V>, last)
      : mapStep(strategy, input, last),
  );
}

function vectorStep<K, V, U>(
  strategy: Strategy<K, V, U>,
  input: Vector<V>,
  last: StepState<K, V, U> | undefined,
): StepState<K, V, U> {
  const source = treeOf(input);
  const old = last?.vector;
  // A diff of this many steps takes about as long as a full pass, so it is abandoned there.
  const steps = 1024 + source.size / 32;
  const gaps = old && diffLists(vectorNodes(last.source!), vectorNodes(source), steps);
  const splices = gaps && splicesOf(gaps, vectorNodes(source));
  const vector = splices
    ? strategy.splices(old!, splices)
    : strategy.vector(source, old && { ...old, source: last.source! });
  const output = vectorNodes(vector.output);
  if (!splices) noteRuns(output);
  return old && haveSameElements(output, vectorNodes(old.output))
    ? { input, source, vector: { ...vector, output: old.output }, result: last.result }
    : { input, source, vector, result: vectorOf(vector.output) };
}

function mapStep<K, V, U>(
  strategy: Strategy<K, V, U>,
  input: unknown,
  last: StepState<K, V, U> | undefined,
): StepState<K, V, U> {
  const source = tableOfInput<K, V>(input, 'a Vector or a map');
  const lastSource = tableOfMap<K, V>(last?.input)?.tree();
  if (!last?.table || !source.isLike(lastSource)) {
    const table = strategy.table(source);
    return { input, table, result: mapWithTable(input, table) };
  }
  const deltas = deltasBetween(lastSource, source, deltasWorthReplaying(source.size));
  const owner = {};
  const { entry } = strategy;
  let table = deltas
    ? last.table
    : strategy.table(source, { source: lastSource, output: last.table });
  for (const delta of deltas ?? []) {
    const known = delta.moved ? last.table.lookup(delta.key, ABSENT) : ABSENT;
    const value = delta.after === ABSENT || delta.moved ? known : entry(delta.after, delta.key);
    table = replay(table, delta, value, owner);
  }
  const result = haveSameEntries(table, last.table) ? last.result : mapWithTable(input, table);
  return { input, table, result };
}
