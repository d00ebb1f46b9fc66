/**
 * An iteration's next step throws this error after its builder changed in size or order. So does a
 * bulk operation, such as `deleteWhere`, if its callback changes the builder.
 * @example
 * const builder = Vector.of(1, 2).toBuilder();
 * for (const n of builder) builder.push(n); // throws ConcurrentModificationError
 */
export class ConcurrentModificationError extends Error {
  override readonly name: string = 'ConcurrentModificationError';
}

/**
 * A view throws this error on a write that it does not allow.
 * @example
 * const view = unmodifiable([1, 2]) as number[];
 * view.push(3); // throws UnsupportedOperationError
 */
export class UnsupportedOperationError extends TypeError {
  override readonly name: string = 'UnsupportedOperationError';
}
