/* The one way into a nested value. Whatever is not a container is a leaf. */

export { ABSENT } from '../../collections/keyed/table.js';

/** Where a class of any loaded copy of the library keeps its own {@link Container}. */
export const OWN_CONTAINER: unique symbol = /*@__PURE__*/ Symbol.for('perennial.container');

/** What a child's key is: a property key, an index, any value, or the child itself. */
type Shape = 'fields' | 'list' | 'map' | 'set';

export type Fields = Record<PropertyKey, unknown>;

/**
 * How to read and rewrite one kind of value. There is one frozen object for each kind, so two
 * values are of a kind if their containers are the same. No method alters its argument.
 */
export interface Container<C = unknown, K = unknown> {
  /** The name of the class, such as `Object`, `Map` or `Vector`. */
  readonly name: string;
  readonly shape: Shape;
  /** Whether the order of the children is part of the contents. */
  readonly ordered: boolean;
  /** Whether a child decides its own place, as in a set or a SortedList, and so cannot be edited there. */
  readonly placesByValue: boolean;

  size(parent: C): number;
  /** The child, or ABSENT if there is none. */
  get(parent: C, key: K): unknown;
  /** A version with this child in place of the key's. A list has to have the index already. */
  set(parent: C, key: K, child: unknown): C;
  /** A version without a key that it has. */
  delete(parent: C, key: K): C;
  forEach(parent: C, visit: (child: unknown, key: K) => void): void;
  /**
   * Other contents in the class of the model, with its comparator, equivalence or null prototype.
   * Only fields and maps read the keys.
   */
  rebuild(model: C, children: readonly unknown[], keys: readonly K[]): C;
  /** For a class that holds more than its children: whether two agree in all the rest. */
  sameFrame?(a: C, b: C): boolean;
}

/**
 * The children and their keys, in new arrays. A walk that loops over these takes one frame a level,
 * where one that goes down from inside `forEach` would overflow the stack before 1,000 levels.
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

/** Whether two values of one kind have the very same keys and children, in the same order. O(n). */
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

/** Whether two containers are of one kind, though two loaded copies of the library may have made them. */
export function isSameKind(a: Container | undefined, b: Container | undefined): boolean {
  return a === b || a?.name === b?.name;
}

export function pairsOf<K>(keys: readonly K[], children: readonly unknown[]): [K, unknown][] {
  return keys.map((key, i) => [key, children[i]]);
}
