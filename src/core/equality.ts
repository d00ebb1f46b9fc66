/* The default equality of keys and elements. */

/** A ValueObject is compared by content. If it lacks either method, it is compared by identity. */
export interface ValueObject {
  /** Returns whether `other` has the same content as this object. */
  equals(other: unknown): boolean;
  /**
   * Returns any number that is the same for equal objects. It must not change while a collection
   * holds this object.
   */
  hashCode(): number;
}

export function isValueObject(value: unknown): value is ValueObject {
  return (
    ((typeof value === 'object' && value !== null) || typeof value === 'function') &&
    typeof (value as ValueObject).equals === 'function' &&
    typeof (value as ValueObject).hashCode === 'function'
  );
}

/**
 * Returns whether two keys or elements are equal. It calls `a.equals(b)` for a {@link ValueObject},
 * which every collection is, and otherwise compares as a native Map does (NaN equals NaN, and 0
 * equals -0). O(1), or O(n) for strings and collections.
 * @example
 * equals(Vector.of(1), Vector.of(1)); // => true
 * equals([1], [1]); // => false
 */
export function equals(a: unknown, b: unknown): boolean {
  return a === b || (a !== a && b !== b) || (isValueObject(a) && !!a.equals(b));
}
