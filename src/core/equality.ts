/* The default equality of keys and elements. */

/** An object compared by content. If it lacks either method, it is compared by identity. */
export interface ValueObject {
  equals(other: unknown): boolean;
  /** Any number, the same for equal objects and for as long as a collection holds this one. */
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
 * The equality of keys and elements: `a.equals(b)` for a {@link ValueObject}, which every
 * collection is, and otherwise that of a native Map (NaN equals NaN, and 0 equals -0).
 */
export function equals(a: unknown, b: unknown): boolean {
  return a === b || (a !== a && b !== b) || (isValueObject(a) && !!a.equals(b));
}
