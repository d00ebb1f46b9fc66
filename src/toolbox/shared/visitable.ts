import { checkIterable } from '../../core/checks.js';

/** Values that can be visited in order, each with its index, as those of a Seq can. */
export interface Visitable<T> {
  forEach(visit: (value: T, index: number) => void): void;
}

export function visitable<T>(values: Iterable<T>): Visitable<T> {
  return {
    forEach(visit) {
      let index = 0;
      for (const value of checkIterable(values)) visit(value, index++);
    },
  };
}
