/**
 * Constructors, and the static methods that reveal a tree, are reachable from any instance. They
 * answer only to this key, which never leaves the library.
 */
export const INTERNAL = {};

export function checkInternal(key: unknown): void {
  if (key !== INTERNAL) {
    throw new TypeError('Collections are made with empty(), from() or builder(), not with new');
  }
}
