/* The public `patch`, which checks and applies the changes that `diff` gives. */
import { undrafted } from '../../core/drafted.js';
import { readAll } from '../../core/arrays.js';
import { checkCount, checkRange, wrongType } from '../../core/checks.js';
import { wrongKind } from '../../core/wrong-kind.js';
import { INTERNAL } from '../../core/internal.js';
import { type AnyCollection, isObject, kindOf } from '../../core/kinds.js';
import { describe } from '../../core/print.js';
import { WIDTH } from '../../core/width.js';
import type { BaseMap } from '../../collections/keyed/base-map.js';
import type { BaseSet } from '../../collections/keyed/base-set.js';
import type { MapBuilder } from '../../collections/keyed/map-builder.js';
import type { SetBuilder } from '../../collections/keyed/set-builder.js';
import { compareWith } from '../../sorting/natural.js';
import { withoutRange } from '../../collections/sorted/btree/splice.js';
import { SortedList, sortedListOf } from '../../collections/sorted/sorted-list.js';
import { splice } from '../../collections/vector/rrb/splice.js';
import { clone } from '../../collections/vector/rrb/tree.js';
import { treeOf, type Vector, vectorOf } from '../../collections/vector/vector.js';
import type { MapChange, SetChange } from './diff.js';
import { vectorNodes } from './list-nodes.js';
import { haveSameElements } from './same-lists.js';
import type { Splice } from './diff-lists.js';

type Change = Record<string, unknown>;
type Builder = MapBuilder<unknown, unknown, unknown> & SetBuilder<unknown, unknown>;

/**
 * Returns a copy of the map with the changes that `diff` gives applied in order. O(log n) per
 * change.
 * @throws TypeError for a malformed change.
 * @throws RangeError for a key to add that is present, or one to update or delete that is not.
 * @example
 * const before = HashMap.from([['a', 1]]);
 * patch(before, diff(before, before.set('a', 2))); // => HashMap {'a' => 2}
 */
export function patch<K, V, M>(
  before: M & BaseMap<K, V>,
  changes: Iterable<MapChange<NoInfer<K>, NoInfer<V>>>,
): M;
/**
 * Returns a copy of the set with the changes that `diff` gives applied in order. O(log n) per
 * change.
 * @throws TypeError for a malformed change.
 * @throws RangeError for a member to add that is present, or one to delete that is not.
 * @example patch(SortedSet.of(1), [{ type: 'add', value: 2 }]); // => SortedSet {1, 2}
 */
export function patch<T, S>(before: S & BaseSet<T>, changes: Iterable<SetChange<NoInfer<T>>>): S;
/**
 * Returns a copy of the Vector with the splices that `diff` gives applied in order. O(log n) per
 * splice, plus the values that it inserts.
 * @throws TypeError for a malformed splice.
 * @throws RangeError for a range outside the list.
 * @example patch(Vector.of(1, 2), [{ index: 1, deleteCount: 1, values: [9] }]); // => Vector [1, 9]
 */
export function patch<T>(before: Vector<T>, changes: Iterable<Splice<T>>): Vector<T>;
/**
 * Returns a copy of the SortedList with the splices that `diff` gives applied in order. O(log n)
 * per splice and per value that it inserts.
 * @throws TypeError for a malformed splice.
 * @throws RangeError for a range outside the list, or a value out of order.
 * @example
 * patch(SortedList.of(1), [{ index: 1, deleteCount: 0, values: [2] }]); // => SortedList [1, 2]
 */
export function patch<T>(before: SortedList<T>, changes: Iterable<Splice<T>>): SortedList<T>;
export function patch(before: AnyCollection, changes: Iterable<unknown>): unknown {
  before = undrafted(before);
  const kind = kindOf(before) ?? '';
  const list = readAll(changes, 'the changes');
  if (/Map|Set/.test(kind)) {
    const keyed = before as unknown as { edit(change: (builder: Builder) => void): unknown };
    return keyed.edit((builder) =>
      applyAll(list, (change) => applyToKey(builder, change, /Map/.test(kind))),
    );
  }
  if (kind === 'Vector') return patchVector(before as Vector<unknown>, list);
  if (before instanceof SortedList) return patchList(before, list);
  throw wrongKind('the first argument', 'a collection', before);
}

/** Applies each change, and prefixes any error with the change and its index. */
function applyAll(changes: readonly unknown[], apply: (change: Change) => void): void {
  for (const [index, change] of changes.entries()) {
    try {
      if (!isObject(change)) throw new TypeError('It is not an object');
      apply(change);
    } catch (error) {
      if (!(error instanceof TypeError || error instanceof RangeError)) throw error;
      const Kind = error instanceof TypeError ? TypeError : RangeError;
      throw new Kind(`Cannot apply change ${index}, ${describe(change)}. ${error.message}`, {
        cause: error,
      });
    }
  }
}

function applyToKey(builder: Builder, change: Change, isMap: boolean): void {
  const { type } = change;
  if (type !== 'add' && type !== 'delete' && !(isMap && type === 'update')) {
    throw wrongType('its type', isMap ? 'add, update or delete' : 'add or delete', type);
  }
  const field = (name: string): unknown => {
    if (!(name in change)) throw new TypeError(`It has no ${name}`);
    return change[name];
  };
  const key = field(isMap ? 'key' : 'value');
  const value = type === 'delete' ? undefined : field('value');
  if (builder.has(key) === (type === 'add')) {
    throw new RangeError(`${describe(key)} is ${type === 'add' ? 'already' : 'not'} present`);
  }
  if (type === 'delete') builder.delete(key);
  else if (isMap) builder.set(key, value);
  else builder.add(key);
}

export function checkSplice(change: Change, size: number): Splice<unknown> {
  const { index, deleteCount, values } = change as unknown as Splice<unknown>;
  checkCount(index, 'its index');
  checkCount(deleteCount, 'its deleteCount');
  checkRange(index, index + deleteCount, size);
  if (!Array.isArray(values)) throw wrongType('its values', 'an array', values);
  return { index, deleteCount, values };
}

function patchVector(before: Vector<unknown>, changes: readonly unknown[]): Vector<unknown> {
  const original = treeOf(before);
  const tree = clone(original);
  // Splices may cancel out, and then `before` is returned. The check for that may read only about
  // as much as the splices wrote.
  let reach = 256;
  applyAll(changes, (change) => {
    const { index, deleteCount, values } = checkSplice(change, tree.size);
    splice(tree, index, deleteCount, values, null);
    reach += 64 + 4 * values.length;
  });
  return haveSameElements(vectorNodes(tree), vectorNodes(original), reach)
    ? before
    : vectorOf(tree);
}

function patchList(before: SortedList<unknown>, changes: readonly unknown[]): SortedList<unknown> {
  const original = SortedList.unwrap(INTERNAL, before);
  const { comparator } = original;
  const owner = {};
  let tree = original;
  applyAll(changes, (change) => {
    const { index, deleteCount, values } = checkSplice(change, tree.size);
    if (deleteCount > WIDTH) tree = withoutRange(tree, index, index + deleteCount);
    else for (let i = 0; i < deleteCount; i++) tree = tree.deleteAt(index, owner);
    for (const [i, value] of values.entries()) {
      const [[left], [right]] = [tree.at(index + i - 1) ?? [value], tree.at(index + i) ?? [value]];
      if (compareWith(comparator, left, value) > 0 || compareWith(comparator, value, right) > 0) {
        throw new RangeError(`${describe(value)} is out of order at index ${index + i}`);
      }
      tree = tree.insertAt(index + i, value, undefined, owner);
    }
  });
  return tree === original ? before : sortedListOf(tree);
}
