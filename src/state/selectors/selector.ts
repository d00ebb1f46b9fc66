/* The types and helpers that all selectors share. */
import { undrafted } from '../../core/drafted.js';
import { wrongKind } from '../../core/wrong-kind.js';
import type { HashMap } from '../../collections/hash/hash-map.js';
import { tableOfMap } from '../../collections/keyed/base-map.js';
import type { Table } from '../../collections/keyed/table.js';
import type { OrderedMap } from '../../collections/ordered/ordered-map.js';
import type { SortedMap } from '../../collections/sorted/sorted-map.js';

/** A map of the same class and keys as `M`, with values of type `U`. */
export type WithValues<M, U> =
  M extends HashMap<infer K, unknown>
    ? HashMap<K, U>
    : M extends OrderedMap<infer K, unknown>
      ? OrderedMap<K, U>
      : M extends SortedMap<infer K, unknown>
        ? SortedMap<K, U>
        : never;

export interface State {
  readonly input: unknown;
  readonly result: unknown;
}

/**
 * Makes a selector that keeps the state from its last call only, and runs `step` when the input
 * changes. `step` must not modify that state, so that the selector is unaffected if `step` throws.
 */
export function statefulSelector<S extends State>(
  step: (input: unknown, last: S | undefined) => S,
): (input: unknown) => never {
  let last: S | undefined;
  return (given) => {
    const input = undrafted(given);
    if (!last || last.input !== input) last = step(input, last);
    return last.result as never;
  };
}

/** Converts a flat table to a tree, whose order keys let a result keep the order of its source. */
export function tableOfInput<K, V>(input: unknown, expected: string = 'a map'): Table<K, V> {
  const table = tableOfMap<K, V>(input);
  if (!table) throw wrongKind("the selector's input", expected, input);
  return table.tree();
}
