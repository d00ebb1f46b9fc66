import { blankArray } from '../../../core/arrays.js';
import { FIRST, keyAt, type Node, sizeOf, valueAt, withHeader } from './node.js';

/** Builds a node from entries and children, added in bit order. It is reusable after `finish`. */
export class NodeAssembly<K, V> {
  #entryMap: number = 0;
  #childMap: number = 0;
  #size: number = 0;
  #entrySlots: number = 0;
  #childCount: number = 0;
  readonly #entries: (K | V)[] = [];
  readonly #children: Node<K, V>[] = [];
  #below: NodeAssembly<K, V> | undefined;

  /** The assembly for the next level down. Reusing it saves three allocations per node. */
  get below(): NodeAssembly<K, V> {
    return (this.#below ??= new NodeAssembly());
  }

  addEntry(bit: number, key: K, value: V): void {
    this.#entryMap |= bit;
    this.#entries[this.#entrySlots++] = key;
    this.#entries[this.#entrySlots++] = value;
    this.#size++;
  }

  /** Drops an empty subtree and inlines a single entry, which keeps the trie canonical. */
  addSubtree(bit: number, child: Node<K, V>): void {
    if (sizeOf(child) === 1) this.addEntry(bit, keyAt(child, FIRST), valueAt(child, FIRST));
    else if (sizeOf(child) > 1) this.addChild(bit, child);
  }

  addChild(bit: number, child: Node<K, V>): void {
    this.#childMap |= bit;
    this.#children[this.#childCount++] = child;
    this.#size += sizeOf(child);
  }

  /** Returns the new node, or `unchanged` if the caller has a node with the same contents. */
  finish(unchanged?: Node<K, V>): Node<K, V> {
    let node = unchanged;
    if (!node) {
      node = blankArray(FIRST + this.#entrySlots + this.#childCount);
      let position = FIRST;
      for (let i = 0; i < this.#entrySlots; i++) node[position++] = this.#entries[i];
      for (let i = 0; i < this.#childCount; i++) node[position++] = this.#children[i];
      withHeader(node, this.#entryMap, this.#childMap, this.#size, null);
    }
    this.#entryMap = this.#childMap = this.#size = this.#entrySlots = this.#childCount = 0;
    return node;
  }
}
