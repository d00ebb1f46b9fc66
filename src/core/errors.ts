/** Thrown by an iteration's next step after its builder changed in size or order. */
export class ConcurrentModificationError extends Error {
  override readonly name: string = 'ConcurrentModificationError';
}

/** Thrown by a write through a view that does not allow it. */
export class UnsupportedOperationError extends TypeError {
  override readonly name: string = 'UnsupportedOperationError';
}
