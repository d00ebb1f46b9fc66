/* Fail-fast iteration over builders, as in Java's collections. */
import { ConcurrentModificationError } from './errors.js';
import { type CollectionIterator, iteratorOf } from './iterator.js';

/** Counts a builder's changes in size or order, so that its iterations can fail fast. */
export interface Modifiable {
  readonly modifications: number;
}

export function concurrentModification(): Error {
  return new ConcurrentModificationError('The builder was changed while it was being read');
}

/** Yields what `source` does, but throws if the builder has been modified since this call. */
export function failFast<T>(builder: Modifiable, source: Iterator<T>): CollectionIterator<T> {
  const expected = builder.modifications;
  let ended = false;
  return iteratorOf(() => {
    if (ended) return { value: undefined, done: true };
    if (builder.modifications !== expected) throw concurrentModification();
    const step = source.next();
    if (step.done) ended = true;
    return step;
  });
}
