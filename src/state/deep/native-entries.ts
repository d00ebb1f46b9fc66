import { isValueObject } from '../../core/equality.js';
import type { Equivalence } from '../../core/equivalence.js';
import { hash, identityOf } from '../../core/hash.js';
import { OrderedSet } from '../../collections/ordered/ordered-set.js';
import { ABSENT, type Container } from '../containers/container.js';

/** A copy of a native Map or Set to edit, which can also take a key at an index in O(log n). */
export class NativeEntries {
  readonly #container: Container;
  readonly #children: Map<unknown, unknown> = new Map();
  /** The order of the keys, once it is no longer that of `#children`. */
  #order: OrderedSet<unknown> | undefined;

  constructor(container: Container, base: unknown) {
    this.#container = container;
    container.forEach(base, (child, key) => this.#children.set(key, child));
  }

  get(key: unknown): unknown {
    return this.#children.has(key) ? this.#children.get(key) : ABSENT;
  }

  set(key: unknown, child: unknown): void {
    this.#order = this.#order?.add(key);
    this.#children.set(key, child);
  }

  insert(index: number, key: unknown, child: unknown): void {
    this.#order = (this.#order ?? OrderedSet.from(this.#children.keys(), BY_IDENTITY)).insert(
      index,
      key,
    );
    this.#children.set(key, child);
  }

  delete(key: unknown): void {
    this.#order = this.#order?.delete(key);
    this.#children.delete(key);
  }

  finish(): unknown {
    const keys = [...(this.#order ?? this.#children.keys())];
    const children =
      this.#container.shape === 'set' ? keys : keys.map((key) => this.#children.get(key));
    return this.#container.rebuild(undefined, children, keys);
  }
}

/** How a native Map tells keys apart. */
const BY_IDENTITY: Equivalence<unknown> = {
  equals: (a, b) => a === b || Object.is(a, b),
  hash: (key) => (isValueObject(key) ? identityOf(key) : hash(key)),
};
