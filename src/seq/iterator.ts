import { BuiltInIterator } from '../core/iterator';
import type { Machine } from './machine';

/** Runs a machine one value at a time. */
export class MachineIterator<T> extends BuiltInIterator<T> {
  readonly #machine: Machine;
  #latest: T | undefined;
  readonly #hold = (value: T): boolean => {
    this.#latest = value;
    return true;
  };

  constructor(machine: Machine) {
    super();
    this.#machine = machine;
  }

  next(): IteratorResult<T, undefined> {
    const done = !this.#machine.run(this.#hold);
    return { value: done ? undefined : this.#latest, done } as IteratorResult<T, undefined>;
  }

  return(): IteratorResult<T, undefined> {
    this.#machine.close();
    return { value: undefined, done: true };
  }
}
