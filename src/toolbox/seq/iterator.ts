import { type CollectionIterator, iteratorOf, withMethod } from '../../core/iterator.js';
import type { Machine } from './machine.js';

/** Runs a machine one value at a time. As with a native iterator helper, `break` ends the run. */
export function iterate<T>(machine: Machine): CollectionIterator<T> {
  let latest: T | undefined;
  const hold = (value: T): boolean => {
    latest = value;
    return true;
  };
  const iterator = iteratorOf(() => {
    const done = !machine.run(hold);
    return { value: done ? undefined : latest, done } as IteratorResult<T, undefined>;
  });
  return withMethod(iterator, 'return', () => {
    machine.stop();
    return { value: undefined, done: true };
  });
}
