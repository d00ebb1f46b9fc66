/*
 * Full passes of `map` and `mapValues` that reuse the previous pass's results where those are easy
 * to find. A reused result keeps its identity, and saves a call to a callback that may be costly.
 */
import { scratchArray } from '../../core/arrays.js';
import { collect } from '../../collections/keyed/contents.js';
import type { Table, Visitor } from '../../collections/keyed/table.js';
import { Reader } from '../../collections/vector/rrb/reader.js';
import type { Tree } from '../../collections/vector/rrb/tree.js';
import { map } from '../../collections/vector/rrb/update.js';
import { isSame } from '../diff/same-lists.js';

/** If the last input is more than this many times as large, reading it costs more than it saves. */
const FAR_LARGER = 2;

export function mapAgain<V, U>(
  tree: Tree<V>,
  transform: (value: V) => U,
  lastInput?: Tree<V>,
  lastOutput?: Tree<U>,
): Tree<U> {
  if (!lastInput || !lastOutput || lastInput.size > FAR_LARGER * tree.size)
    return map(tree, transform);
  const matcher = new ItemMatcher(lastInput.size, lastInput);
  const results = new Reader<U>();
  return map(tree, (value) => {
    const index = matcher.find(value, undefined);
    return index < 0 ? transform(value) : results.get(lastOutput, index);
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
  // Reading two tables takes several times as long as a plain pass, so it is done only if some
  // result is an object or a function, whose identity matters.
  if (!lastOutput.some((result) => typeof result === 'object' || typeof result === 'function'))
    return table.mapValues(transform);
  const keys = scratchArray<K>(lastInput.size);
  let count = 0;
  const values = collect(lastInput, (value, key) => ((keys[count++] = key), value));
  const matcher = new ItemMatcher(values.length, values, keys);
  const results = collect(lastOutput, (result) => result);
  return table.mapValues((value, key) => {
    const index = matcher.find(value, key);
    return index < 0 ? transform(value, key) : results[index];
  });
}

/** After this many misses in a row, only the expected index is tried: faster, but reuses less. */
const MAX_MISSES = 1024;

/**
 * Finds the items of a new list, taken in order, in an old list. It first tries the index that
 * follows from the last match, then one index on each side of it, further away as misses add up.
 */
class ItemMatcher<V> {
  /** Reads a tree in place, because copying it to an array would take as long as the pass. */
  readonly #reader = new Reader<V>();
  #expected = -1;
  #misses = 0;

  constructor(
    readonly size: number,
    readonly values: Tree<V> | V[],
    readonly keys?: readonly unknown[],
  ) {}

  /** The item's index in the old list, or -1 if it was not found. */
  find(value: unknown, key: unknown): number {
    if (!this.#holds(++this.#expected, value, key)) {
      const misses = ++this.#misses;
      if (misses > MAX_MISSES) return -1;
      // The distances go 1, 1 2, 1 2 3 4, ..., so near indices are retried after many new items.
      const distance = misses - (1 << (31 - Math.clz32(misses))) + 1;
      if (this.#holds(this.#expected + distance, value, key)) this.#expected += distance;
      else if (this.#holds(this.#expected - distance, value, key)) this.#expected -= distance;
      else return -1;
    }
    this.#misses = 0;
    return this.#expected;
  }

  #holds(index: number, value: unknown, key: unknown): boolean {
    const { values, keys } = this;
    if (index < 0 || index >= this.size) return false;
    const found = Array.isArray(values) ? values[index] : this.#reader.get(values, index);
    return isSame(found, value) && (!keys || isSame(keys[index], key));
  }
}
