/*
 * The flat form of a small map or set, of any class:
 *
 *   sharedKeys.keys   [key,   key,   ...]           shared by the tables that have these keys
 *   values            [value, value, ..., owner?]   the only thing that setting a value copies
 *
 * Invariants:
 * 1. The keys use default equality or natural order, and are all strings or all numbers (`suits`).
 * 2. `values` may be longer than the keys. Only the builder whose token is `owner` may edit it.
 * 3. A flat table behaves exactly as the tree would, and converts to the tree for any other case.
 */
import { blankArray, copyRange } from '../../core/arrays.js';
import { equals } from '../../core/equality.js';
import {
  BuiltInIterator,
  type CollectionIterator,
  publicIterator,
  type IterationState,
} from '../../core/iterator.js';
import type { Subtree } from '../../core/new-entries.js';
import type { Owner } from '../../core/owner.js';
import { WIDTH } from '../../core/width.js';
import { keysOf, inspectTable, valuesOf } from './contents.js';
import { IN_TURN, SharedKeys, sharedKeysOf, sharedKeysWith, slotOf, suits } from './shared-keys.js';
import { appended, withoutItem } from './short-arrays.js';
import {
  ABSENT,
  BY_KEY,
  ENTRIES,
  KEYS,
  type Order,
  type Part,
  type PartOf,
  type Rule,
  type Table,
  UNION,
  VALUES,
  type Visitor,
} from './table.js';

/** The values of every flat set. */
const NO_VALUES = /*@__PURE__*/ (() => blankArray(WIDTH).fill(undefined) as never[])();

export class Flat<K, V> implements Table<K, V> {
  declare readonly sharedKeys: SharedKeys<K>;
  declare readonly values: V[];

  constructor(sharedKeys: SharedKeys<K>, values: V[]) {
    this.sharedKeys = sharedKeys;
    this.values = values;
  }

  get size(): number {
    return this.sharedKeys.keys.length;
  }

  get equivalence(): undefined {
    return undefined;
  }

  get order(): Order {
    return this.sharedKeys.model.order;
  }

  get model(): Table<K, V> {
    return this.sharedKeys.model as Table<K, V & number>;
  }

  get(target: object, key: PropertyKey): unknown {
    return inspectTable(this, target, key);
  }

  tree(): Table<K, V> {
    return this.model.load(this.sharedKeys.keys, this.values);
  }

  subtree(): Subtree {
    return {
      node: this,
      height: 0,
      open: (_, entries) => this.forEach((value, key) => entries.push([key, value])),
    };
  }

  lookup<F>(key: K, fallback: F): V | F {
    const { keys } = this.sharedKeys;
    const slot = slotOf(keys, key);
    if (slot >= 0) return this.values[slot];
    // An object may define `equals`, and a sorted collection must throw for a key it cannot order.
    const needsTree = !suits(key, keys) && (this.order === BY_KEY || Object(key) === key);
    return needsTree ? this.tree().lookup(key, fallback) : fallback;
  }

  put(key: K, value: V, owner: Owner): Table<K, V> {
    const { sharedKeys, values } = this;
    const size = sharedKeys.keys.length;
    const slot = slotOf(sharedKeys.keys, key);
    if (slot < 0) {
      if (size === WIDTH || !suits(key, sharedKeys.keys))
        return throughTree(this, (tree) => tree.put(key, value, owner));
      const isSet = values === NO_VALUES && value === undefined;
      const widened = sharedKeysWith(sharedKeys, key);
      return new Flat(widened, isSet ? values : appended(values, size, value));
    }
    if (Object.is(values[slot], value)) return this;
    if (owner !== null && values.length > size && values[size] === owner) {
      values[slot] = value;
      return this;
    }
    const copy = owner === null ? values.slice(0, size) : appended(values, size, owner as V);
    copy[slot] = value;
    return new Flat(sharedKeys, copy);
  }

  delete(key: K, owner: Owner): Table<K, V> {
    const { sharedKeys, values } = this;
    const slot = slotOf(sharedKeys.keys, key);
    if (slot < 0)
      return this.lookup(key, ABSENT) === ABSENT ? this : this.tree().delete(key, owner);
    const rest = values === NO_VALUES ? values : withoutItem(values, slot);
    return new Flat(sharedKeys.without(slot), rest);
  }

  iterate<P extends Part>(part: P): CollectionIterator<PartOf<K, V, P>> {
    return publicIterator(new FlatWalk(this.sharedKeys, this.values, part), FlatIterator);
  }

  forEach(visit: Visitor<K, V>): void {
    const { keys, slots } = this.sharedKeys;
    for (let i = 0; i < keys.length; i++) visit(this.values[slots[i]], keys[slots[i]]);
  }

  some(test: Visitor<K, V>): boolean {
    const { keys, slots } = this.sharedKeys;
    for (let i = 0; i < keys.length; i++)
      if (test(this.values[slots[i]], keys[slots[i]])) return true;
    return false;
  }

  filter(test: Visitor<K, V>): Table<K, V> {
    const keys: K[] = [];
    const values: V[] = [];
    this.forEach((value, key) => test(value, key) && keys.push(key) && values.push(value));
    return keys.length === this.size ? this : inOrder(this, keys, values)!;
  }

  mapValues<U>(transform: Visitor<K, V, U>): Table<K, U> {
    const { keys, slots } = this.sharedKeys;
    let mapped: unknown[] = this.values;
    for (let i = 0; i < keys.length; i++) {
      const slot = slots[i];
      const value = transform(this.values[slot], keys[slot]);
      if (Object.is(value, mapped[slot])) continue;
      if (mapped === this.values) mapped = mapped.slice(0, keys.length);
      mapped[slot] = value;
    }
    return (mapped === this.values ? this : new Flat(this.sharedKeys, mapped)) as Table<K, V & U>;
  }

  load(keys: readonly K[], values?: readonly V[]): Table<K, V> {
    return flatOf(this, keys, values) ?? flattened(this, this.model.load(keys, values));
  }

  isLike(other: Table<K, V> | undefined): other is Table<K, V> {
    return this.model.isLike(other);
  }

  combine(other: Table<K, V>, rule: Rule): Table<K, V> {
    if (this.size === 0) return rule.onlyTheirs && other.size > 0 ? other : this;
    if (!rule.onlyTheirs)
      return this.filter((_, key) => (other.lookup(key, ABSENT) === ABSENT) === rule.onlyMine);
    if (rule !== UNION || !(other instanceof Flat))
      return throughTree(this, (tree) => tree.combine(other, rule));
    const { keys } = (other as Flat<K, V>).sharedKeys;
    const owner = keys.length > 1 ? {} : null;
    return keys.reduce<Table<K, V>>(
      (table, key, i) => table.put(key, other.values[i], owner),
      this,
    );
  }

  areEqual(this: void, mine: Flat<K, V>, theirs: Table<K, V>): boolean {
    const { sharedKeys, values } = mine;
    if (!(theirs instanceof Flat) || theirs.sharedKeys !== sharedKeys)
      return equalInOrder(mine, theirs);
    for (let i = 0; i < sharedKeys.keys.length; i++)
      if (!equals(values[i], theirs.values[i])) return false;
    return true;
  }
}

function equalInOrder<K, V>(mine: Flat<K, V>, theirs: Table<K, V>): boolean {
  const { keys, slots } = mine.sharedKeys;
  let index = 0;
  for (const entry of theirs.iterate(ENTRIES)) {
    const slot = slots[index++];
    if (keys[slot] !== entry[0] || !equals(mine.values[slot], entry[1])) return false;
  }
  return true;
}

function throughTree<K, V>(
  flat: Flat<K, V>,
  change: (tree: Table<K, V>) => Table<K, V>,
): Table<K, V> {
  const tree = flat.tree();
  const changed = change(tree);
  return changed === tree ? flat : changed;
}

/** The empty flat table that converts to trees like `model`, which is empty. */
export function emptyFlat<K, V>(model: Table<K, number>): Flat<K, V> {
  return new Flat(new SharedKeys(model, copyRange<K>([], 0, 0), model.order), NO_VALUES);
}

function flatOf<K, V>(
  like: Flat<K, V>,
  keys: readonly K[],
  values?: readonly V[],
): Flat<K, V> | undefined {
  const sharedKeys = sharedKeysOf(like.sharedKeys.model, keys);
  const isSet = !sharedKeys || !values || values.every((value) => value === undefined);
  return sharedKeys && new Flat(sharedKeys, isSet ? NO_VALUES : copyRange(values, 0, keys.length));
}

/** Like `flatOf`, for keys that are already in iteration order. */
function inOrder<K, V>(
  like: Flat<K, V>,
  keys: readonly K[],
  values: readonly V[],
): Flat<K, V> | undefined {
  const flat = flatOf(like, keys, values);
  if (flat) flat.sharedKeys.knownOrder = IN_TURN;
  return flat;
}

/** The table in flat form or, if its size or keys do not allow that, the table itself. */
export function flattened<K, V>(like: Flat<K, V>, table: Table<K, V>): Table<K, V> {
  if (table.size > WIDTH || table instanceof Flat || !like.isLike(table)) return table;
  return inOrder(like, keysOf(table), valuesOf(table)) ?? table;
}

class FlatWalk<T> implements IterationState<T> {
  private readonly keys: readonly unknown[];
  private readonly slots: ArrayLike<number>;
  private readonly values: readonly unknown[];
  private readonly part: Part;
  private index: number = 0;

  constructor(sharedKeys: SharedKeys<unknown>, values: readonly unknown[], part: Part) {
    this.keys = sharedKeys.keys;
    this.slots = sharedKeys.slots;
    this.values = values;
    this.part = part;
  }

  next(): IteratorResult<T, undefined> {
    const { keys, values, part } = this;
    const done = this.index === keys.length;
    let value: unknown;
    if (!done) {
      const slot = this.slots[this.index++];
      value =
        part === KEYS ? keys[slot] : part === VALUES ? values[slot] : [keys[slot], values[slot]];
    }
    return { value, done } as IteratorResult<T, undefined>;
  }
}

class FlatIterator<T> extends BuiltInIterator<T> {
  readonly #walk: IterationState<T>;

  constructor(walk: IterationState<T>) {
    super();
    this.#walk = walk;
  }

  next(): IteratorResult<T, undefined> {
    return this.#walk.next();
  }
}
