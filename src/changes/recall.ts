/*
 * A whole pass that takes over the results of the last one where it easily can, so that they keep
 * their identity and a costly callback is spared.
 */
import { scratchArray } from '../core/arrays';
import { collect } from '../keyed/contents';
import type { Table, Visitor } from '../keyed/table';
import type { Tree } from '../vector/rrb/tree';
import { map } from '../vector/rrb/update';

/** Reading an earlier input so many times as large would cost more than it saves. */
const FAR_LARGER = 2;

export function mapAgain<V, U>(
  tree: Tree<V>,
  transform: (value: V) => U,
  lastInput?: Tree<V>,
  lastOutput?: Tree<U>,
): Tree<U> {
  if (!lastInput || !lastOutput || lastInput.size > FAR_LARGER * tree.size)
    return map(tree, transform);
  const [find, results] = [finderIn(lastInput.toArray()), lastOutput.toArray()];
  return map(tree, (value) => {
    const index = find(value);
    return index < 0 ? transform(value) : results[index];
  });
}

export function mapValuesAgain<K, V, U>(
  table: Table<K, V>,
  transform: Visitor<K, V, U>,
  lastInput?: Table<K, V>,
  lastOutput?: Table<K, U>,
): Table<K, U> {
  if (!lastInput || !lastOutput || lastInput.size > FAR_LARGER * table.size)
    return table.mapValues(transform);
  const keys = scratchArray<K>(lastInput.size);
  let count = 0;
  const values = collect(lastInput, (value, key) => ((keys[count++] = key), value));
  const [find, results] = [finderIn(values, keys), collect(lastOutput, (result) => result)];
  return table.mapValues((value, key) => {
    const index = find(value, key);
    return index < 0 ? transform(value, key) : results[index];
  });
}

/**
 * Finds items again in an earlier list, as a later one is read from its start. It tries where the
 * last find suggests and then two other places, ever further off, so each item costs O(1).
 * The finder gives an index, or -1.
 */
function finderIn(
  values: readonly unknown[],
  keys?: readonly unknown[],
): (value: unknown, key?: unknown) => number {
  let expected = -1;
  let misses = 0;
  const holds = (index: number, value: unknown, key: unknown): boolean =>
    index >= 0 &&
    index < values.length &&
    Object.is(values[index], value) &&
    (!keys || Object.is(keys[index], key));
  return (value, key) => {
    if (!holds(++expected, value, key)) {
      // 1, 1 2, 1 2 3 4, ...: near places are tried again after a stretch of new items.
      const distance = ++misses - (1 << (31 - Math.clz32(misses))) + 1;
      if (holds(expected + distance, value, key)) expected += distance;
      else if (holds(expected - distance, value, key)) expected -= distance;
      else return -1;
    }
    misses = 0;
    return expected;
  };
}
