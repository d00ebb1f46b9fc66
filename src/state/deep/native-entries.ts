import { isValueObject } from '../../core/equality.js';
import type { Equivalence } from '../../core/equivalence.js';
import { hash, identityOf } from '../../core/hash.js';
import { OrderedSet } from '../../collections/ordered/ordered-set.js';
import { ABSENT, type Container } from '../containers/container.js';

/** An editable copy of a native Map, Set or plain object, which can insert at an index in O(log n). */
export class NativeEntries {
  readonly #container: Container;
  readonly #base: unknown;
  readonly #children: Map<unknown, unknown> = new Map();
  /** The order of the keys, once an insertion has made it differ from that of `#children`. */
  #order: OrderedSet<unknown> | undefined;

  constructor(container: Container, base: unknown) {
    this.#container = container;
    this.#base = base;
    container.forEach(base, (child, key) => this.#children.set(key, child));
  }

  get(key: unknown): unknown {
    return this.#children.has((key = this.#normalized(key))) ? this.#children.get(key) : ABSENT;
  }

  set(key: unknown, child: unknown): void {
    this.#children.set((key = this.#normalized(key)), child);
    this.#order = this.#order?.add(key);
  }

  indexOf(key: unknown): number {
    return this.#ordered().indexOf(this.#normalized(key));
  }

  insert(index: number, key: unknown, child: unknown): void {
    this.#order = this.#ordered().insert(index, this.#normalized(key));
    this.set(key, child);
  }

  delete(key: unknown): void {
    this.#children.delete((key = this.#normalized(key)));
    this.#order = this.#order?.delete(key);
  }

  finish(): unknown {
    const keys = [...(this.#order ?? this.#children.keys())];
    const children =
      this.#container.shape === 'set' ? keys : keys.map((key) => this.#children.get(key));
    return this.#container.rebuild(this.#base, children, keys);
  }

  #ordered(): OrderedSet<unknown> {
    return (this.#order ??= OrderedSet.from(this.#children.keys(), BY_IDENTITY));
  }

  /** In a plain object, 1 and '1' name the same field. */
  #normalized(key: unknown): unknown {
    return this.#container.shape === 'fields' && typeof key === 'number' ? `${key}` : key;
  }
}

/** The equivalence of a native Map's keys: SameValueZero. */
const BY_IDENTITY: Equivalence<unknown> = {
  equals: (a, b) => a === b || Object.is(a, b),
  hash: (key) => (isValueObject(key) ? identityOf(key) : hash(key)),
};
