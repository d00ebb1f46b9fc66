import { checkFunction } from '../core/checks';
import { isVector } from '../core/kinds';
import { type BaseMap, mapWithTable, tableOfMap } from '../keyed/base-map';
import { ABSENT, type Table, type Visitor } from '../keyed/table';
import { isSameTree } from '../vector/rrb/compare';
import { filter } from '../vector/rrb/rearrange';
import { slice } from '../vector/rrb/slice';
import { splice } from '../vector/rrb/splice';
import { clone, get, type Tree } from '../vector/rrb/tree';
import { map } from '../vector/rrb/update';
import { treeOf, type Vector, vectorOf } from '../vector/vector';
import { deltasBetween, lookAlike, replay } from './deltas';
import { Folder } from './fold';
import { vectorSequence } from './pieces';
import { remembering, type State, tableOfInput, type WithValues } from './selector';
import { type Splice, splicesBetween } from './splices';

/**
 * Takes a Vector or a map of `V`, and gives one of `U`. A callback that reads a key suits only
 * maps.
 */
export interface Selector<K, V, U> {
  (vector: Vector<V>): Vector<U>;
  <M extends BaseMap<K, V>>(map: M): WithValues<M, U>;
}

/**
 * A selector that does what `map` or `mapValues` does, but calls the function only for what has
 * changed since its last input. O(changes × log n) between related versions.
 */
export function mapSelector<V, U, K = unknown>(
  transform: (value: V, key: K) => U,
): Selector<K, V, U> {
  checkFunction(transform);
  const ofElement = (value: V): U => (transform as (value: V) => U)(value);
  return selector<K, V, U>({
    table: (table) => table.mapValues(transform),
    entry: transform,
    vector: (tree) => ({ output: map(tree, ofElement) }),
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
 * last input. O(changes × log n) between related versions.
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
  const sums = new Folder<number>((a, b) => a + b);
  // The sum of the marks before an index of the input is the matching index of the output.
  const keptBefore = (marks: Tree<number>, index: number): number =>
    index === 0 ? 0 : sums.vector(slice(marks, 0, index), (mark) => mark);
  return selector<K, V, V>({
    table: (table) => table.filter(test),
    entry: (value, key) => (test(value, key) ? value : ABSENT),
    vector(tree) {
      const marks = map(tree, markOf);
      return { marks, output: filter(tree, (_, index) => get(marks, index)) };
    },
    splices(last, splices) {
      const [output, marks] = [clone(last.output), clone(last.marks!)];
      for (const { index, deleteCount, values } of splices) {
        const fresh = values.map(markOf);
        const start = keptBefore(marks, index);
        const count = keptBefore(marks, index + deleteCount) - start;
        splice(
          output,
          start,
          count,
          values.filter((_, i) => fresh[i]),
          null,
        );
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

/** How to compute a result from scratch, and how to bring one up to date. */
interface Recipe<K, V, U> {
  table(table: Table<K, V>): Table<K, U>;
  /** The value that an entry has in the result, or ABSENT. */
  entry: Visitor<K, V, U>;
  vector(tree: Tree<V>): VectorState<U>;
  splices(last: VectorState<U>, splices: Splice<V>[]): VectorState<U>;
}

interface Memory<K, V, U> extends State {
  readonly source?: Tree<V>;
  readonly vector?: VectorState<U>;
  readonly table?: Table<K, U>;
}

function selector<K, V, U>(recipe: Recipe<K, V, U>): Selector<K, V, U> {
  return remembering<Memory<K, V, U>>((input, last) => {
    if (isVector(input)) {
      const source = treeOf(input as Vector<V>);
      const vector = last?.vector
        ? recipe.splices(
            last.vector,
            splicesBetween(vectorSequence(last.source!), vectorSequence(source)),
          )
        : recipe.vector(source);
      const unchanged = last?.vector && isSameTree(vector.output, last.vector.output);
      return { input, source, vector, result: unchanged ? last.result : vectorOf(vector.output) };
    }
    const source = tableOfInput<K, V>(input, 'a Vector or a map');
    const lastSource = tableOfMap<K, V>(last?.input);
    if (!last?.table || !source.isLike(lastSource)) {
      const table = recipe.table(source);
      return { input, table, result: mapWithTable(input, table) };
    }
    const owner = {};
    const { entry } = recipe;
    let { table } = last;
    for (const delta of deltasBetween(lastSource, source)) {
      table = replay(
        table,
        delta,
        delta.after === ABSENT ? ABSENT : entry(delta.after, delta.key),
        owner,
      );
    }
    return {
      input,
      table,
      result: lookAlike(table, last.table) ? last.result : mapWithTable(input, table),
    };
  });
}
