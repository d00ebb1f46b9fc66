/* The interface through which nested values are read and rewritten. All other values are leaves. */

export { ABSENT } from '../../collections/keyed/table.js';

/** The key under which a class, of any loaded copy of the library, keeps its {@link Container}. */
export const OWN_CONTAINER: unique symbol = /*@__PURE__*/ Symbol.for('perennial.container');

/** Children are keyed by, respectively, a property key, an index, any value, or themselves. */
type Shape = 'fields' | 'list' | 'map' | 'set';

export type Fields = Record<PropertyKey, unknown>;

/**
 * How to read and rewrite one kind of value. There is one frozen object for each kind, so two
 * values with the same Container are of the same kind. No method alters its arguments.
 */
export interface Container<C = unknown, K = unknown> {
  /** The name of the class, such as `Object`, `Map` or `Vector`. */
  readonly name: string;
  readonly shape: Shape;
  /** Whether the order of the children is part of the contents. */
  readonly ordered: boolean;
  /** Whether a child's value decides its position (set, SortedList), ruling out edits in place. */
  readonly placesByValue: boolean;

  size(parent: C): number;
  /** The child, or ABSENT if there is none. */
  get(parent: C, key: K): unknown;
  /** A version with `child` stored under `key`. In a list, the index must already exist. */
  set(parent: C, key: K, child: unknown): C;
  /** A version without `key`, which must be present. */
  delete(parent: C, key: K): C;
  forEach(parent: C, visit: (child: unknown, key: K) => void): void;
  /**
   * Makes a value with these contents, and with the class and the comparator, equivalence or null
   * prototype of `model`. Only the shapes 'fields' and 'map' read `keys`.
   */
  rebuild(model: C, children: readonly unknown[], keys: readonly K[]): C;
  /** Whether two values agree in everything but their children, such as a history's position. */
  sameFrame?(a: C, b: C): boolean;
}

/**
 * The children and their keys, in new arrays. A walk that loops over them uses one stack frame per
 * level. Recursing from inside `forEach` would overflow the stack before 1,000 levels.
 */
export function contentsOf(
  container: Container,
  parent: unknown,
): [children: unknown[], keys: unknown[]] {
  const children: unknown[] = [];
  const keys: unknown[] = [];
  container.forEach(parent, (child, key) => {
    children.push(child);
    keys.push(key);
  });
  return [children, keys];
}

/** Whether two values of one kind have identical keys and children, in the same order. O(n). */
export function haveSameContents(container: Container, a: unknown, b: unknown): boolean {
  const [mine, theirs] = [a, b].map((each) =>
    Array.isArray(each) ? [each] : contentsOf(container, each),
  );
  return mine.every((row, part) => {
    const other = theirs[part];
    let same = 0;
    while (same < row.length && Object.is(row[same], other[same])) same++;
    return same === row.length && same === other.length;
  });
}

/** Compares by name too, because each loaded copy of the library has its own Containers. */
export function isSameKind(a: Container | undefined, b: Container | undefined): boolean {
  return a === b || a?.name === b?.name;
}

export function pairsOf<K>(keys: readonly K[], children: readonly unknown[]): [K, unknown][] {
  return keys.map((key, i) => [key, children[i]]);
}
