import { checkEquivalence, hashKey, type How, storedKey } from '../../core/equivalence';
import type { CollectionIterator } from '../../core/iterator';
import type { Owner } from '../../core/owner';
import type { ChangeVisitor, Part, PartOf, Rule, Table, Visitor } from '../../keyed/table';
import { combine, someChange } from './algebra';
import { NodeAssembly } from './assembly';
import { build } from './build';
import { insert, lookup, remove } from './edit';
import { filter } from './filter';
import { EMPTY_NODE, type Node, sizeOf } from './node';
import { forEach, mapValues, some, TrieIterator } from './walk';

/** A CHAMP trie and the equivalence that arranges it. */
export class Trie<K, V> implements Table<K, V> {
  declare readonly root: Node<K, V>;
  declare readonly how: How<K>;

  constructor(root: Node<K, V>, how: How<K>) {
    this.root = root;
    this.how = how;
  }

  get size(): number {
    return sizeOf(this.root);
  }

  get ordered(): boolean {
    return false;
  }

  get<F>(key: K, fallback: F): V | F {
    return lookup(this.root, 0, this.how, hashKey(this.how, key), key, fallback);
  }

  set(key: K, value: V, owner: Owner): Trie<K, V> {
    const { root, how } = this;
    return this.#with(insert(root, 0, how, hashKey(how, key), storedKey(how, key), value, owner));
  }

  delete(key: K, owner: Owner): Trie<K, V> {
    return this.#with(remove(this.root, 0, this.how, hashKey(this.how, key), key, owner));
  }

  iterate<P extends Part>(part: P): CollectionIterator<PartOf<K, V, P>> {
    return new TrieIterator<K, V, PartOf<K, V, P>>(this.root, part);
  }

  forEach(visit: Visitor<K, V>): void {
    forEach(this.root, visit);
  }

  some(test: Visitor<K, V>): boolean {
    return some(this.root, test);
  }

  filter(test: Visitor<K, V>): Trie<K, V> {
    return this.#with(filter(this.root, 0, this.how, test, new NodeAssembly()));
  }

  mapValues<U>(transform: Visitor<K, V, U>): Trie<K, U> {
    return this.#with(mapValues(this.root, transform)) as Trie<K, V & U>;
  }

  load(keys: readonly K[], values?: readonly V[]): Trie<K, V> {
    return new Trie(build(this.how, keys, values), this.how);
  }

  isLike(other: Table<K, V> | undefined): other is Trie<K, V> {
    return other instanceof Trie && other.how === this.how;
  }

  combine(other: Trie<K, V>, rule: Rule): Trie<K, V> {
    if (this.size === 0) return rule.onlyTheirs && other.size > 0 ? other : this;
    return this.#with(combine(this.root, other.root, 0, this.how, rule, new NodeAssembly()));
  }

  someChange(other: Trie<K, V>, visit: ChangeVisitor<K, V>): boolean {
    return someChange(this.root, other.root, 0, this.how, visit);
  }

  #with(root: Node<K, V>): Trie<K, V> {
    return root === this.root ? this : new Trie(root, this.how);
  }
}

export function emptyTrie<K, V>(how: How<K>): Trie<K, V> {
  return new Trie<K, V>(EMPTY_NODE, checkEquivalence(how));
}
