import { equals } from '../../../core/equality';
import { checkEquivalence, hashKey, type How, storedKey } from '../../../core/equivalence';
import type { CollectionIterator } from '../../../core/iterator';
import type { Owner } from '../../../core/owner';
import {
  ABSENT,
  type ChangeVisitor,
  type Part,
  type PartOf,
  type Rule,
  type Table,
  type Visitor,
} from '../../keyed/table';
import { combine, someChange } from './algebra';
import { NodeAssembly } from './assembly';
import { build } from './build';
import { insert, lookup, remove } from './edit';
import { filter } from './filter';
import { EMPTY_NODE, type Node, sizeOf } from './node';
import { findPair, hashPairs, MOST_PAIRS, type Pairs, pairValue, withPair } from './unhashed';
import { forEach, mapValues, some, TrieIterator } from './walk';

/**
 * A CHAMP trie and the equivalence that arranges it. A few string keys that were set one by one
 * wait unhashed, in `pairs`, until something needs the trie: see unhashed.ts.
 */
export class Trie<K, V> implements Table<K, V> {
  declare nodes: Node<K, V>;
  declare readonly how: How<K>;
  declare pairs: Pairs<K, V> | undefined;
  declare pairCount: number;

  constructor(root: Node<K, V>, how: How<K>, pairs?: Pairs<K, V>, pairCount: number = 0) {
    this.nodes = root;
    this.how = how;
    this.pairs = pairs;
    this.pairCount = pairCount;
  }

  get root(): Node<K, V> {
    if (this.pairCount > 0) {
      this.nodes = hashPairs(this.pairs!, this.pairCount);
      this.pairs = undefined;
      this.pairCount = 0;
    }
    return this.nodes;
  }

  get size(): number {
    return this.pairCount || sizeOf(this.nodes);
  }

  get ordered(): boolean {
    return false;
  }

  lookup<F>(key: K, fallback: F): V | F {
    const { pairs, pairCount } = this;
    if (pairs && typeof key === 'string') {
      const found = findPair(pairs, pairCount, key);
      return found < pairCount ? pairValue(pairs, found) : fallback;
    }
    return lookup(this.root, 0, this.how, hashKey(this.how, key), key, fallback);
  }

  put(key: K, value: V, owner: Owner): Trie<K, V> {
    const { pairs, pairCount } = this;
    if (pairs && owner === null && typeof key === 'string') {
      const found = findPair(pairs, pairCount, key);
      if (found < pairCount && Object.is(value, pairValue(pairs, found))) return this;
      if (found < MOST_PAIRS) {
        const edited = withPair(pairs, pairCount, found, key, value);
        return new Trie<K, V>(EMPTY_NODE, undefined, edited, Math.max(pairCount, found + 1));
      }
    }
    const { root, how } = this;
    return derive(this, insert(root, 0, how, hashKey(how, key), storedKey(how, key), value, owner));
  }

  delete(key: K, owner: Owner): Trie<K, V> {
    return derive(this, remove(this.root, 0, this.how, hashKey(this.how, key), key, owner));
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
    return derive(this, filter(this.root, 0, this.how, test, new NodeAssembly()));
  }

  mapValues<U>(transform: Visitor<K, V, U>): Trie<K, U> {
    return derive(this, mapValues(this.root, transform)) as Trie<K, V & U>;
  }

  load(keys: readonly K[], values?: readonly V[]): Trie<K, V> {
    return new Trie(build(this.how, keys, values), this.how);
  }

  isLike(other: Table<K, V> | undefined): other is Trie<K, V> {
    return other instanceof Trie && other.how === this.how;
  }

  combine(other: Trie<K, V>, rule: Rule): Trie<K, V> {
    if (this.size === 0) return rule.onlyTheirs && other.size > 0 ? other : this;
    return derive(this, combine(this.root, other.root, 0, this.how, rule, new NodeAssembly()));
  }

  areEqual(this: void, a: Trie<K, V>, b: Trie<K, V>): boolean {
    return !someChange(
      a.root,
      b.root,
      0,
      a.how,
      (_, mine, theirs) => mine === ABSENT || theirs === ABSENT || !equals(mine, theirs),
    );
  }

  someChange(other: Trie<K, V>, visit: ChangeVisitor<K, V>): boolean {
    return someChange(this.root, other.root, 0, this.how, visit);
  }
}

function derive<K, V>(trie: Trie<K, V>, root: Node<K, V>): Trie<K, V> {
  return root === trie.nodes ? trie : new Trie(root, trie.how);
}

export function emptyTrie<K, V>(how: How<K>): Trie<K, V> {
  return new Trie<K, V>(EMPTY_NODE, checkEquivalence(how), how ? undefined : []);
}
