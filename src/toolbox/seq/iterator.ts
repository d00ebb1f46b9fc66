import { type CollectionIterator, iteratorOf, withMethod } from '../../core/iterator.js';
import type { Machine } from './machine.js';
import { isSkip } from './stage.js';

/** Runs a machine one value at a time. As with a native iterator helper, `break` ends the run. */
export function iterate<T>(machine: Machine): CollectionIterator<T> {
  const iterator = iteratorOf(() => {
    const value = machine.next();
    const done = isSkip(value);
    return { value: done ? undefined : value, done } as IteratorResult<T, undefined>;
  });
  return withMethod(iterator, 'return', () => {
    machine.stop();
    return { value: undefined, done: true };
  });
}
