/*
 * The ids or the entities of a map as a read-only array. It has a list view's methods, but unlike a
 * list view it can be frozen, because Immer freezes a selector's result that is put in the state.
 */
import { tableOfMap } from '../../../collections/keyed/base-map.js';
import type { OrderedTable } from '../../../collections/ordered/ordered-table.js';
import { runBetween } from '../../../collections/ordered/order-tree/read.js';
import { clampedIndex, indexNamed, isIndex } from '../../../core/checks.js';
import { describe, INSPECT, type Inspect } from '../../../core/print.js';
import { listMethod } from '../../../toolbox/views/list-methods.js';
import {
  type ListSource,
  ownKeysOfList,
  propertyOfList,
} from '../../../toolbox/views/list-view.js';
import { refuse } from '../../../toolbox/views/refuse.js';
import type { Entities } from './entity-map.js';

export const IDS = 0;
export const ENTITIES = 1;

/** Whether an array shows the ids or the entities. It is an index into an `[id, entity]` pair. */
export type Part = typeof IDS | typeof ENTITIES;

export function lazyArray(map: Entities<unknown>, part: Part): readonly unknown[] {
  const target: unknown[] = Object.assign([], { [INSPECT]: inspectArray });
  return new Proxy(target, new Traps(new Column(map, part)));
}

/** Node's console.log skips a proxy's traps, and asks the target how to print. */
const inspectArray: Inspect = function (this: unknown[], depth, options, inspect) {
  return inspect([...this], { ...options, depth });
};

class Column {
  readonly map: Entities<unknown>;
  readonly part: Part;

  constructor(map: Entities<unknown>, part: Part) {
    this.map = map;
    this.part = part;
  }

  get size(): number {
    return this.map.size;
  }

  values(): Iterator<unknown> {
    return this.part === IDS ? this.map.keys() : this.map.values();
  }

  [Symbol.iterator](): Iterator<unknown> {
    return this.values();
  }

  some(test: (value: unknown, index: number) => unknown): boolean {
    let index = 0;
    return this.map.some((entity, id) => test(this.part === IDS ? id : entity, index++));
  }

  toArray(): unknown[] {
    const values: unknown[] = [];
    this.map.forEach((entity, id) => values.push(this.part === IDS ? id : entity));
    return values;
  }

  slice(start?: number, end: number = this.size): { toArray(): unknown[] } {
    const { orderTree } = tableOfMap(this.map) as Partial<OrderedTable<unknown, unknown>>;
    if (!orderTree) return { toArray: () => this.toArray().slice(start, end) };
    const from = clampedIndex(start, this.size);
    const to = clampedIndex(end, this.size);
    return {
      toArray: () =>
        from < to ? runBetween(orderTree, from, to)[this.part ? 'items' : 'keys'] : [],
    };
  }
}

/** The target is filled only on freezing, or on asking about that, since a frozen proxy has to agree with its target. */
class Traps implements ProxyHandler<unknown[]> {
  readonly source: ListSource<unknown>;

  constructor(column: Column) {
    this.source = {
      size: () => column.size,
      get: (index) => column.map.at(index)![column.part],
      fixed: column,
    };
  }

  filled(target: unknown[]): unknown[] {
    if (!Object.isExtensible(target)) return target;
    Reflect.deleteProperty(target, INSPECT);
    for (const value of this.source.fixed!.toArray()) target.push(value);
    // Let the target answer from now on: Hermes rejects an `ownKeys` trap on a frozen array.
    Object.assign(this, { ownKeys: undefined, getOwnPropertyDescriptor: undefined });
    return Object.freeze(target) as unknown[];
  }

  get(_: unknown[], key: PropertyKey, array: unknown[]): unknown {
    const { source } = this;
    if (key === 'length') return source.size();
    const index = indexNamed(key);
    if (index < 0) return listMethod(source, array, key);
    return index < source.size() ? source.get(index) : undefined;
  }

  has(_: unknown[], key: PropertyKey): boolean {
    return isIndex(indexNamed(key), this.source.size()) || key in Array.prototype;
  }

  ownKeys(): string[] {
    return ownKeysOfList(this.source);
  }

  getOwnPropertyDescriptor(_: unknown[], key: PropertyKey): PropertyDescriptor | undefined {
    return propertyOfList(this.source, key);
  }

  /** The array says that it is frozen, or Vue would wrap it in a proxy that its freezing breaks. */
  isExtensible(target: unknown[]): boolean {
    return Reflect.isExtensible(this.filled(target));
  }

  preventExtensions(target: unknown[]): boolean {
    return Reflect.preventExtensions(this.filled(target));
  }

  defineProperty(target: unknown[], key: PropertyKey, property: PropertyDescriptor): boolean {
    return Reflect.defineProperty(this.filled(target), key, property);
  }

  set(_: unknown[], key: PropertyKey): never {
    return refuse(`set ${describe(key)}`);
  }

  deleteProperty(_: unknown[], key: PropertyKey): never {
    return refuse(`delete ${describe(key)}`);
  }

  setPrototypeOf(): never {
    return refuse('set the prototype');
  }
}
