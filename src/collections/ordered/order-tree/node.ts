/*
 * The node of an order tree: a counted B+tree of entries, sorted by their numeric order keys.
 *
 *   leaf     [size, owner, orderKeys, keys, value, value, ...]
 *   branch   [size, owner, orderKeys, null, child, child, ...]
 *
 * Unlike in the sorted collections' B+tree, order keys and keys lie in arrays of their own.
 * Replacing a value shares those, and an entry needs no object to pair its key with its value.
 *
 * Invariants:
 * 1. All leaves are at one depth, and order keys ascend. A child has its first entry's order key.
 * 2. `orderKeys` and `keys` never change. Consecutive order keys may be stored as just the first.
 * 3. A node has FEWEST to WIDTH slots. One on the right edge may have as few as one, so that
 *    appending leaves full nodes behind. A root branch has at least two.
 * 4. Only a builder whose token is in `owner` may change a node.
 */
import { blankArray, copyRange } from '../../../core/arrays.js';
import { type Owner, owns } from '../../../core/owner.js';
import { toSpliced } from '../../../core/portable.js';
import { WIDTH } from '../../../core/width.js';
import { FIRST, KEYS, ORDER_KEYS, OWNER, SIZE } from './layout.js';

export type Node<K, V> = (OrderKeys | Owner | K[] | V | Node<K, V>)[];

type OrderKeys = number | readonly number[];

/** The contents of one or more nodes of a level, as parallel arrays. Branches have no keys. */
interface Slots<K, V> {
  readonly orderKeys: OrderKeys;
  readonly keys: readonly K[] | null;
  readonly items: readonly (V | Node<K, V>)[];
}

/** A larger minimum keeps nodes fuller, but makes deletions merge nodes more often. */
export const FEWEST = WIDTH / 4 + 1;

export const EMPTY_ORDER_TREE: Node<never, never> = [0, null, 0, []];

export function sizeOf<K, V>(node: Node<K, V>): number {
  return node[SIZE] as number;
}

export function slotCount<K, V>(node: Node<K, V>): number {
  return node.length - FIRST;
}

export function isBranch<K, V>(node: Node<K, V>): boolean {
  return node[KEYS] === null;
}

export function keysIn<K, V>(leaf: Node<K, V>): K[] {
  return leaf[KEYS] as K[];
}

export function valueAt<K, V>(leaf: Node<K, V>, slot: number): V {
  return leaf[FIRST + slot] as V;
}

export function childAt<K, V>(branch: Node<K, V>, slot: number): Node<K, V> {
  return branch[FIRST + slot] as Node<K, V>;
}

export function orderKeyAt<K, V>(node: Node<K, V>, slot: number): number {
  const orderKeys = node[ORDER_KEYS] as OrderKeys;
  return typeof orderKeys === 'number' ? orderKeys + slot : orderKeys[slot];
}

function orderKeysOf<K, V>(node: Node<K, V>): readonly number[] {
  const orderKeys = node[ORDER_KEYS] as OrderKeys;
  if (typeof orderKeys !== 'number') return orderKeys;
  const expanded = blankArray<number>(slotCount(node));
  for (let slot = 0; slot < expanded.length; slot++) expanded[slot] = orderKeys + slot;
  return expanded;
}

/** The last slot whose order key is at most `orderKey`, or the first slot if there is none. */
export function slotOf<K, V>(node: Node<K, V>, orderKey: number): number {
  const orderKeys = node[ORDER_KEYS] as OrderKeys;
  const last = slotCount(node) - 1;
  if (typeof orderKeys === 'number')
    return Math.max(Math.min(Math.floor(orderKey - orderKeys), last), 0);
  if (orderKey >= orderKeys[last]) return last;
  if (orderKey <= orderKeys[0]) return 0;
  // Interpolation search: order keys are mostly evenly spaced, so the guess is nearly right.
  let slot = (((orderKey - orderKeys[0]) * last) / (orderKeys[last] - orderKeys[0])) | 0;
  while (orderKeys[slot] > orderKey) slot--;
  while (orderKeys[slot + 1] <= orderKey) slot++;
  return slot;
}

/** The node with one value or child replaced, which adds `growth` entries. */
export function withItem<K, V>(
  node: Node<K, V>,
  slot: number,
  item: V | Node<K, V>,
  growth: number,
  owner: Owner,
): Node<K, V> {
  const edited = owns(owner, node[OWNER]) ? node : node.slice();
  edited[FIRST + slot] = item;
  edited[SIZE] = sizeOf(node) + growth;
  edited[OWNER] = owner;
  if (growth !== 0 && orderKeyAt(item as Node<K, V>, 0) !== orderKeyAt(node, slot))
    edited[ORDER_KEYS] = toSpliced(orderKeysOf(node), slot, 1, orderKeyAt(item as Node<K, V>, 0));
  return edited;
}

/** The leaf with one more entry. It may be left one slot too wide, for the caller to split. */
export function withEntry<K, V>(
  leaf: Node<K, V>,
  slot: number,
  orderKey: number,
  key: K,
  value: V,
  owner: Owner,
): Node<K, V> {
  const size = sizeOf(leaf);
  const continues =
    slot === size && Number.isInteger(orderKey) && leaf[ORDER_KEYS] === orderKey - slot;
  const orderKeys = continues ? orderKey - slot : toSpliced(orderKeysOf(leaf), slot, 0, orderKey);
  const edited = toSpliced(leaf, FIRST + slot, 0, value);
  const keys = toSpliced(keysIn<K, V>(leaf), slot, 0, key);
  return withHeader<K, V>(edited, size + 1, owner, orderKeys, keys);
}

export function withoutEntry<K, V>(leaf: Node<K, V>, slot: number, owner: Owner): Node<K, V> {
  const orderKeys = toSpliced(orderKeysOf(leaf), slot, 1);
  const keys = toSpliced(keysIn<K, V>(leaf), slot, 1);
  const edited = toSpliced(leaf, FIRST + slot, 1);
  return withHeader<K, V>(edited, sizeOf(leaf) - 1, owner, orderKeys, keys);
}

/** The branch with `count` children replaced by others, which adds `growth` entries. */
export function withChildren<K, V>(
  branch: Node<K, V>,
  slot: number,
  count: number,
  children: Node<K, V>[],
  growth: number,
  owner: Owner,
): Node<K, V> {
  const orderKeys = toSpliced(orderKeysOf(branch), slot, count, ...firstOrderKeys(children));
  const edited = toSpliced(branch, FIRST + slot, count, ...children);
  return withHeader(edited, sizeOf(branch) + growth, owner, orderKeys, null);
}

export function slotsOf<K, V>(node: Node<K, V>): Slots<K, V> {
  const items = node.slice(FIRST) as V[];
  return { orderKeys: node[ORDER_KEYS] as OrderKeys, keys: keysIn(node), items };
}

export function joinedSlots<K, V>(left: Node<K, V>, right: Node<K, V>): Slots<K, V> {
  return {
    orderKeys: orderKeysOf(left).concat(orderKeysOf(right)),
    keys: isBranch(left) ? null : keysIn(left).concat(keysIn(right)),
    items: left.slice(FIRST).concat(right.slice(FIRST)) as V[],
  };
}

/** Packs slots into the fewest nodes: evenly or, with `atEdge`, filling all but the last. */
export function pack<K, V>({ orderKeys, keys, items }: Slots<K, V>, atEdge: boolean): Node<K, V>[] {
  const nodes: Node<K, V>[] = [];
  const each = atEdge ? WIDTH : Math.ceil(items.length / Math.ceil(items.length / WIDTH));
  for (let from = 0; from < items.length; from += each) {
    const to = Math.min(from + each, items.length);
    const node: Node<K, V> = blankArray(FIRST + to - from);
    let size = 0;
    for (let i = from; i < to; i++) {
      node[FIRST + i - from] = items[i];
      size += keys ? 1 : sizeOf(items[i] as Node<K, V>);
    }
    const own = typeof orderKeys === 'number' ? orderKeys + from : copyRange(orderKeys, from, to);
    nodes.push(withHeader(node, size, null, own, keys && copyRange(keys, from, to)));
  }
  return nodes;
}

/** The root of a tree over the slots. */
export function rootOver<K, V>(slots: Slots<K, V>, atEdge: boolean): Node<K, V> {
  const nodes = pack(slots, atEdge);
  if (nodes.length <= 1) return nodes[0] ?? EMPTY_ORDER_TREE;
  return rootOver<K, V>({ orderKeys: firstOrderKeys(nodes), keys: null, items: nodes }, true);
}

function firstOrderKeys<K, V>(nodes: Node<K, V>[]): number[] {
  return nodes.map((node) => orderKeyAt(node, 0));
}

function withHeader<K, V>(
  node: Node<K, V>,
  size: number,
  owner: Owner,
  orderKeys: OrderKeys,
  keys: K[] | null,
): Node<K, V> {
  node[SIZE] = size;
  node[OWNER] = owner;
  node[ORDER_KEYS] = orderKeys;
  node[KEYS] = keys;
  return node;
}
