/* Numbers distinct keys in the order of their arrival, for grouping and for dropping repeats. */
import { isValueObject } from '../../core/equality.js';
import {
  agreesWithEquals,
  hashKey,
  type KeyEquivalence,
  storedKey,
} from '../../core/equivalence.js';
import { insert, lookup } from '../../collections/hash/champ/edit.js';
import { EMPTY_NODE, type Node } from '../../collections/hash/champ/node.js';

/** V8's Map throws beyond this many keys. */
const NATIVE_LIMIT = 2 ** 24 - 1;

/**
 * The keys are held in a native Map, which is several times as fast as a hash trie, for as long as
 * that compares them rightly. The first key that it cannot compare moves them all to a trie.
 */
export class KeyIndex<K> {
  private readonly equivalence: KeyEquivalence<K>;
  private native: Map<K, number> | undefined;
  private trie: Node<K, number> = EMPTY_NODE;
  private readonly trieKeys: K[] = [];

  constructor(equivalence: KeyEquivalence<K>) {
    this.equivalence = equivalence;
    this.native = agreesWithEquals(equivalence) ? new Map() : undefined;
  }

  /** The first key of each number. */
  keys(): readonly K[] {
    return this.native ? Array.from(this.native.keys()) : this.trieKeys;
  }

  /** The number of a key, if it was added. */
  find(key: K): number | undefined {
    const native = this.nativeFor(key);
    if (native) return native.get(key);
    return lookup(this.trie, 0, this.equivalence, hashKey(this.equivalence, key), key, undefined);
  }

  /** The number of a key. A new key is added, and gets the next number. */
  add(key: K): number {
    const native = this.nativeFor(key);
    if (!native) return this.addToTrie(key);
    let number = native.get(key);
    if (number === undefined) native.set(key, (number = native.size));
    return number;
  }

  /** Adds a key and says whether it is new. It saves `add`'s second lookup, but keeps no numbers. */
  mark(key: K): boolean {
    const native = this.nativeFor(key);
    const count = native ? native.size : this.trieKeys.length;
    return native ? native.set(key, 0).size > count : this.addToTrie(key) === count;
  }

  /** The native Map, if it can take this key too. */
  private nativeFor(key: K): Map<K, number> | undefined {
    const { native } = this;
    if (!native) return undefined;
    const isByContent = this.equivalence ? Object(key) === key : isValueObject(key);
    if (!isByContent && native.size < NATIVE_LIMIT) return native;
    this.native = undefined;
    for (const each of native.keys()) this.addToTrie(each);
    return undefined;
  }

  private addToTrie(given: K): number {
    const { equivalence, trie } = this;
    const key = storedKey(equivalence, given);
    const hash = hashKey(equivalence, key);
    const known = lookup(trie, 0, equivalence, hash, key, undefined);
    if (known !== undefined) return known;
    // The index itself is the owner token, since no version of the trie is ever handed out.
    this.trie = insert(trie, 0, equivalence, hash, key, this.trieKeys.length, this);
    return this.trieKeys.push(key) - 1;
  }
}
