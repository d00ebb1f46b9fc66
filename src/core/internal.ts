/**
 * Users can reach the constructors, and the static methods that expose a tree, from any instance.
 * So those require this key as an argument, and the key never leaves the library.
 */
export const INTERNAL = {};

export function checkInternal(key: unknown): void {
  if (key !== INTERNAL) {
    throw new TypeError('Collections are made with empty(), from() or builder(), not with new');
  }
}
