/* Reading an order tree by order key, by rank, and from end to end. */
import type { Visitor } from '../../keyed/table.js';
import {
  childAt,
  isBranch,
  keysIn,
  orderKeyAt,
  type Node,
  sizeOf,
  slotCount,
  slotOf,
  valueAt,
  withItem,
} from './node.js';

export interface Entry<K, V> {
  readonly orderKey: number;
  readonly key: K;
  readonly value: V;
}

/** Entries as parallel arrays, from which `rootOver` can build an order tree. */
export interface Run<K, V> {
  readonly orderKeys: number[];
  readonly keys: K[];
  readonly items: V[];
}

/** The value of an order key that is present. */
export function valueOf<K, V>(node: Node<K, V>, orderKey: number): V {
  while (isBranch(node)) node = childAt(node, slotOf(node, orderKey));
  return valueAt(node, slotOf(node, orderKey));
}

/** The key of an order key that is present. */
export function keyOf<K, V>(node: Node<K, V>, orderKey: number): K {
  while (isBranch(node)) node = childAt(node, slotOf(node, orderKey));
  return keysIn(node)[slotOf(node, orderKey)];
}

/** How many entries come before an order key that is present. */
export function rankOf<K, V>(node: Node<K, V>, orderKey: number): number {
  for (let rank = 0; ;) {
    const slot = slotOf(node, orderKey);
    if (!isBranch(node)) return rank + slot;
    for (let i = 0; i < slot; i++) rank += sizeOf(childAt(node, i));
    node = childAt(node, slot);
  }
}

/** The entry with a valid rank. */
export function entryAt<K, V>(node: Node<K, V>, rank: number): Entry<K, V> {
  while (isBranch(node)) {
    let slot = 0;
    for (let size; rank >= (size = sizeOf(childAt(node, slot))); slot++) rank -= size;
    node = childAt(node, slot);
  }
  return { orderKey: orderKeyAt(node, rank), key: keysIn(node)[rank], value: valueAt(node, rank) };
}

/** A whole number above every order key. */
export function nextOrderKey<K, V>(node: Node<K, V>): number {
  while (isBranch(node)) node = childAt(node, slotCount(node) - 1);
  return sizeOf(node) === 0 ? 0 : Math.floor(orderKeyAt(node, sizeOf(node) - 1)) + 1;
}

/** The entries ranked `from` up to `to`. */
export function runBetween<K, V>(node: Node<K, V>, from: number, to: number): Run<K, V> {
  const run: Run<K, V> = { orderKeys: [], keys: [], items: [] };
  forEachBetween(node, from, to, (value, key, orderKey) => addTo(run, orderKey, key, value));
  return run;
}

/** Visits the entries ranked `from` up to `to`, and skips other subtrees by their sizes. */
export function forEachBetween<K, V>(
  node: Node<K, V>,
  from: number,
  to: number,
  visit: (value: V, key: K, orderKey: number) => unknown,
): void {
  for (let slot = 0, start = 0; slot < slotCount(node) && start < to; slot++) {
    const size = isBranch(node) ? sizeOf(childAt(node, slot)) : 1;
    if (start + size > from) {
      if (isBranch(node)) forEachBetween(childAt(node, slot), from - start, to - start, visit);
      else visit(valueAt(node, slot), keysIn(node)[slot], orderKeyAt(node, slot));
    }
    start += size;
  }
}

export function addTo<K, V>(run: Run<K, V>, orderKey: number, key: K, value: V): void {
  run.orderKeys.push(orderKey);
  run.keys.push(key);
  run.items.push(value);
}

export function forEach<K, V>(node: Node<K, V>, visit: Visitor<K, V>): void {
  const count = slotCount(node);
  const keys = keysIn(node);
  if (isBranch(node)) for (let slot = 0; slot < count; slot++) forEach(childAt(node, slot), visit);
  else for (let slot = 0; slot < count; slot++) visit(valueAt(node, slot), keys[slot]);
}

export function some<K, V>(node: Node<K, V>, test: Visitor<K, V>): boolean {
  for (let slot = 0; slot < slotCount(node); slot++) {
    const found = isBranch(node)
      ? some(childAt(node, slot), test)
      : test(valueAt(node, slot), keysIn(node)[slot]);
    if (found) return true;
  }
  return false;
}

/** Reuses every node in which no value changes. */
export function mapValues<K, V>(
  node: Node<K, V>,
  transform: Visitor<K, V>,
  owner: object,
): Node<K, V> {
  let mapped = node;
  for (let slot = 0; slot < slotCount(node); slot++) {
    const item = isBranch(node)
      ? mapValues(childAt(node, slot), transform, owner)
      : (transform(valueAt(node, slot), keysIn(node)[slot]) as V);
    if (!Object.is(item, valueAt(node, slot))) mapped = withItem(mapped, slot, item, 0, owner);
  }
  return mapped;
}
