/* How every selector remembers its results, and reads its input. */
import { undrafted } from '../../core/drafted.js';
import { isVector } from '../../core/kinds.js';
import { wrongKind } from '../../core/wrong-kind.js';
import { tableOfMap } from '../../collections/keyed/base-map.js';
import type { Table } from '../../collections/keyed/table.js';
import { treeOf } from '../../collections/vector/vector.js';
import { type ListNodes, nodesOf, vectorNodes } from '../diff/list-nodes.js';

/**
 * What a selector knows of one input. A state is never modified, so a step that throws spoils
 * nothing. It must not refer to another state, or it would keep that one's input alive.
 */
export interface State {
  readonly result: unknown;
}

/**
 * Makes a selector that keeps a state for each input, for as long as that input lives. For a new
 * input, `step` works from the state of the previous call.
 */
export function statefulSelector<S extends State>(
  step: (input: unknown, last: S | undefined) => S,
): (input: unknown) => never {
  const states = new WeakMap<object, S>();
  let last: S | undefined;
  return (given) => {
    const input = undrafted(given) as object;
    last = states.get(input) ?? remembered(states, input, step(input, last));
    return last.result as never;
  };
}

/** Makes a selector that keeps a state for each pair of inputs, for as long as both live. */
export function statefulPairSelector<S extends State>(
  step: (left: unknown, right: unknown, last: S | undefined) => S,
): (left: unknown, right: unknown) => never {
  const states = new WeakMap<object, WeakMap<object, S>>();
  let last: S | undefined;
  return (givenLeft, givenRight) => {
    const left = undrafted(givenLeft) as object;
    const right = undrafted(givenRight) as object;
    let state = states.get(left)?.get(right);
    if (!state) {
      state = step(left, right, last);
      (states.get(left) ?? remembered(states, left, new WeakMap())).set(right, state);
    }
    last = state;
    return state.result as never;
  };
}

function remembered<T>(memory: WeakMap<object, T>, key: object, value: T): T {
  memory.set(key, value);
  return value;
}

/** Converts a flat table to a tree, whose order keys let a result keep the order of its source. */
export function tableOfInput<K, V>(
  input: unknown,
  expected: string,
  name: string = "the selector's input",
): Table<K, V> {
  const table = tableOfMap<K, V>(input);
  if (!table) throw wrongKind(name, expected, input);
  return table.tree();
}

/** The nodes of a Vector or a SortedList. A Vector from another copy of the library is copied. */
export function listOfInput<V>(input: unknown): ListNodes<V> | undefined {
  const list = isVector(input) ? vectorNodes(treeOf(input)) : nodesOf(input);
  return list as ListNodes<V> | undefined;
}
