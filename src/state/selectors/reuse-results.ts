/*
 * Lets a full pass reuse the previous pass's results where those are easy to find. A reused result
 * keeps its identity, and saves a call to a callback that may be costly.
 */
import { scratchArray } from '../../core/arrays.js';
import { collect, valuesOf } from '../../collections/keyed/contents.js';
import { ABSENT, type Table, type Visitor } from '../../collections/keyed/table.js';
import { Reader } from '../../collections/vector/rrb/reader.js';
import type { Tree } from '../../collections/vector/rrb/tree.js';
import { map } from '../../collections/vector/rrb/update.js';
import type { ListNodes } from '../diff/list-nodes.js';
import { isSame } from '../diff/same-lists.js';
import { treeOfList } from './lists.js';

/** Takes the new input's values in order. Gives the old result for each, or ABSENT. */
export type Recall<K, V, U> = Visitor<K, V, U>;

/** If the last input is more than this many times as large, reading it costs more than it saves. */
const FAR_LARGER = 2;

/** @param isThorough Whether to find every result, at the cost of indexing the old input. */
export function recallOfList<V, U>(
  size: number,
  lastInput: ListNodes<V> | undefined,
  lastOutput: Tree<U> | undefined,
  isThorough: boolean = false,
): Recall<unknown, V, U> | undefined {
  if (!lastInput || !lastOutput || lastInput.size > FAR_LARGER * size + 64) return undefined;
  const matcher = new ItemMatcher(treeOfList(lastInput), isThorough);
  const results = new Reader<U>();
  return (value) => {
    const index = matcher.find(value);
    return index < 0 ? ABSENT : results.get(lastOutput, index);
  };
}

export function recallOfTable<K, V, U>(
  size: number,
  lastInput: Table<K, V> | undefined,
  lastOutput: Table<K, U> | undefined,
  isThorough: boolean = false,
): Recall<K, V, U> | undefined {
  if (!lastInput || !lastOutput || lastInput.size > FAR_LARGER * size + 64) return undefined;
  const keys = scratchArray<K>(lastInput.size);
  let count = 0;
  const values = collect(lastInput, (value, key) => ((keys[count++] = key), value));
  const matcher = new ItemMatcher(keys, isThorough);
  let results: U[] | undefined;
  return (value, key) => {
    const index = matcher.find(key);
    return index >= 0 && isSame(values[index], value)
      ? (results ??= valuesOf(lastOutput))[index]
      : ABSENT;
  };
}

export function mapAgain<V, U>(
  list: ListNodes<V>,
  transform: (value: V) => U,
  lastInput?: ListNodes<V>,
  lastOutput?: Tree<U>,
): Tree<U> {
  const recall = recallOfList(list.size, lastInput, lastOutput);
  return map(treeOfList(list), recalling(recall, transform));
}

export function mapValuesAgain<K, V, U>(
  table: Table<K, V>,
  transform: Visitor<K, V, U>,
  lastInput?: Table<K, V>,
  lastOutput?: Table<K, U>,
): Table<K, U> {
  // Reading two tables takes longer than a plain pass, so it is done only if some result is an
  // object or a function, whose identity matters.
  const hasIdentity = (result: U): boolean => Object(result) === result;
  if (!lastOutput?.some(hasIdentity)) return table.mapValues(transform);
  return table.mapValues(recalling(recallOfTable(table.size, lastInput, lastOutput), transform));
}

/** Calls `compute` only for the values whose result cannot be recalled. */
export function recalling<K, V, U>(
  recall: Recall<K, V, U> | undefined,
  compute: Visitor<K, V, U>,
): Visitor<K, V, U> {
  if (!recall) return compute;
  return (value, key) => {
    const known = recall(value, key);
    return isSame(known, ABSENT) ? compute(value, key) : known;
  };
}

/** After this many misses in a row, only the expected index is tried: faster, but reuses less. */
const MAX_MISSES = 1024;

/**
 * Finds the items of a new list, taken in order, in an old list. It first tries the index that
 * follows from the last match, then one index on each side of it, further away as misses add up.
 */
class ItemMatcher<T> {
  private readonly items: Tree<T> | T[];
  private readonly size: number;
  private readonly isThorough: boolean;
  /** Reads a tree in place, because copying it to an array would take as long as the pass. */
  private readonly reader: Reader<T> = new Reader();
  private indices: Map<T, number> | undefined = undefined;
  private expected: number = -1;
  private misses: number = 0;

  constructor(items: Tree<T> | T[], isThorough: boolean) {
    this.items = items;
    this.size = Array.isArray(items) ? items.length : items.size;
    this.isThorough = isThorough;
  }

  /** The item's index in the old list, or -1 if it was not found. */
  find(item: T): number {
    if (!this.holds(++this.expected, item)) {
      const index = this.isThorough ? this.lookUp(item) : this.probe(item);
      if (index < 0) return -1;
      this.expected = index;
    }
    this.misses = 0;
    return this.expected;
  }

  private probe(item: T): number {
    const misses = ++this.misses;
    if (misses > MAX_MISSES) return -1;
    // The distances go 1, 1 2, 1 2 3 4, ..., so near indices are retried after many new items.
    const distance = misses - (1 << (31 - Math.clz32(misses))) + 1;
    if (this.holds(this.expected + distance, item)) return this.expected + distance;
    return this.holds(this.expected - distance, item) ? this.expected - distance : -1;
  }

  private lookUp(item: T): number {
    if (!this.indices) {
      this.indices = new Map();
      for (let index = 0; index < this.size; index++) this.indices.set(this.at(index), index);
    }
    const index = this.indices.get(item) ?? -1;
    return this.holds(index, item) ? index : -1;
  }

  private holds(index: number, item: T): boolean {
    return index >= 0 && index < this.size && isSame(this.at(index), item);
  }

  private at(index: number): T {
    const { items } = this;
    return Array.isArray(items) ? items[index] : this.reader.get(items, index);
  }
}
