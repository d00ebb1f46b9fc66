/* The table behind a HashMap or HashSet that is not in flat form. */
import {
  checkEquivalence,
  hashKey,
  type KeyEquivalence,
  storedKey,
} from '../../../core/equivalence.js';
import type { CollectionIterator } from '../../../core/iterator.js';
import { isObject } from '../../../core/kinds.js';
import type { Subtree } from '../../../core/new-entries.js';
import type { Owner } from '../../../core/owner.js';
import { inspectTable } from '../../keyed/contents.js';
import {
  BY_HASH,
  type Order,
  type Part,
  type PartOf,
  type Rule,
  type Table,
  type Visitor,
} from '../../keyed/table.js';
import { combine, equalNodes } from './algebra.js';
import { NodeAssembly } from './assembly.js';
import { build } from './build.js';
import { insert, lookup, remove } from './edit.js';
import { filter } from './filter.js';
import { contentOrder } from './content-order.js';
import { EMPTY_NODE, type Node, sizeOf } from './node.js';
import { forEach, iterateTrie, mapValues, some, subtreeOf } from './walk.js';

/** A CHAMP trie, and the equivalence that hashes and compares its keys. */
export class Trie<K, V> implements Table<K, V> {
  declare readonly root: Node<K, V>;
  declare readonly equivalence: KeyEquivalence<K>;

  constructor(root: Node<K, V>, equivalence: KeyEquivalence<K>) {
    this.root = root;
    this.equivalence = equivalence;
  }

  get size(): number {
    return sizeOf(this.root);
  }

  get order(): Order {
    return BY_HASH;
  }

  get model(): this {
    return this;
  }

  get(target: object, key: PropertyKey): unknown {
    const shown = inspectTable(this, target, key);
    // Objects hash by identity, so deeply equal tables may list them in different orders.
    const needsSort = key === 'items' && this.some((_, stored) => isObject(stored));
    return needsSort ? (shown as unknown[]).sort(contentOrder(100)) : shown;
  }

  tree(): this {
    return this;
  }

  subtree(): Subtree {
    return subtreeOf(this.root);
  }

  lookup<F>(key: K, fallback: F): V | F {
    return lookup(this.root, 0, this.equivalence, hashKey(this.equivalence, key), key, fallback);
  }

  put(key: K, value: V, owner: Owner): Trie<K, V> {
    const { root, equivalence } = this;
    const hash = hashKey(equivalence, key);
    const stored = storedKey(equivalence, key);
    return derive(this, insert(root, 0, equivalence, hash, stored, value, owner));
  }

  delete(key: K, owner: Owner): Trie<K, V> {
    const { root, equivalence } = this;
    return derive(this, remove(root, 0, equivalence, hashKey(equivalence, key), key, owner));
  }

  iterate<P extends Part>(part: P): CollectionIterator<PartOf<K, V, P>> {
    return iterateTrie<K, V, PartOf<K, V, P>>(this.root, part);
  }

  forEach(visit: Visitor<K, V>): void {
    forEach(this.root, visit);
  }

  some(test: Visitor<K, V>): boolean {
    return some(this.root, test);
  }

  filter(test: Visitor<K, V>): Trie<K, V> {
    return derive(this, filter(this.root, 0, this.equivalence, test, new NodeAssembly()));
  }

  mapValues<U>(transform: Visitor<K, V, U>): Trie<K, U> {
    return derive(this, mapValues(this.root, transform)) as Trie<K, V & U>;
  }

  load(keys: readonly K[], values?: readonly V[]): Trie<K, V> {
    return new Trie(build(this.equivalence, keys, values), this.equivalence);
  }

  isLike(other: Table<K, V> | undefined): other is Table<K, V> {
    return other?.order === BY_HASH && other.equivalence === this.equivalence;
  }

  combine(other: Table<K, V>, rule: Rule): Table<K, V> {
    if (this.size === 0) return rule.onlyTheirs && other.size > 0 ? other : this;
    const root = combine(this.root, rootOf(other), 0, this.equivalence, rule, new NodeAssembly());
    return derive(this, root);
  }

  areEqual(this: void, a: Trie<K, V>, b: Table<K, V>): boolean {
    return equalNodes(a.root, rootOf(b), 0, a.equivalence);
  }
}

export function rootOf<K, V>(table: Table<K, V>): Node<K, V> {
  return (table.tree() as Trie<K, V>).root;
}

function derive<K, V>(trie: Trie<K, V>, root: Node<K, V>): Trie<K, V> {
  return root === trie.root ? trie : new Trie(root, trie.equivalence);
}

export function emptyTrie<K, V>(equivalence?: KeyEquivalence<K>): Trie<K, V> {
  return new Trie<K, V>(EMPTY_NODE, checkEquivalence(equivalence));
}
