/* The public `diff`. It checks its arguments, and calls diff-lists.ts or diff-maps.ts. */
import { undrafted } from '../../core/drafted.js';
import { wrongType } from '../../core/checks.js';
import { type AnyCollection, isCollection, kindOf } from '../../core/kinds.js';
import { type BaseMap, tableFromEntries, tableOfMap } from '../../collections/keyed/base-map.js';
import { type BaseSet, tableFromValues, tableOfSet } from '../../collections/keyed/base-set.js';
import { matchesForeign } from '../../collections/keyed/contents.js';
import { ABSENT, type Table } from '../../collections/keyed/table.js';
import { SortedList } from '../../collections/sorted/sorted-list.js';
import { treeOf, type Vector } from '../../collections/vector/vector.js';
import { diffAsAppends } from './as-appends.js';
import { type ListNodes, nodesOf, vectorNodes } from './list-nodes.js';
import { diffLists, type Splice, splicesOf } from './diff-lists.js';

/** A change to a map. */
export type MapChange<K, V> =
  | { readonly type: 'add'; readonly key: K; readonly value: V }
  | { readonly type: 'update'; readonly key: K; readonly value: V; readonly previous: V }
  | { readonly type: 'delete'; readonly key: K; readonly previous: V };

/** A change to a set. */
export interface SetChange<T> {
  readonly type: 'add' | 'delete';
  readonly value: T;
}

/**
 * Returns the changes that turn one map into another of its class, as plain data. A value counts as
 * changed unless it is the same by `Object.is`. These changes add to an ordered map only at its
 * end, so if a key appears in the middle, all later keys are deleted and added again.
 * O(changes × log n) between related versions, and about O(n) between others.
 * @example
 * const before = HashMap.from([['a', 1]]);
 * diff(before, before.set('b', 2)); // => [ { type: 'add', key: 'b', value: 2 } ]
 */
export function diff<K, V>(before: BaseMap<K, V>, after: BaseMap<K, V>): MapChange<K, V>[];
/**
 * Returns the changes that turn one set into another of its class, as plain data. These changes add
 * to an ordered set only at its end, so if a member appears in the middle, all later ones are
 * deleted and added again. O(changes × log n) between related versions, and about O(n) between
 * others.
 * @example diff(HashSet.of(1, 2), HashSet.of(1)); // => [ { type: 'delete', value: 2 } ]
 */
export function diff<T>(before: BaseSet<T>, after: BaseSet<T>): SetChange<T>[];
/**
 * Returns the splices that turn one Vector into another, as plain data. An element counts as
 * changed unless it is the same by `Object.is`. O(changes × log n) between related versions, and
 * about O(n) between others.
 * @example
 * diff(Vector.of(1, 2), Vector.of(1, 9)); // => [ { index: 1, deleteCount: 1, values: [ 9 ] } ]
 */
export function diff<T>(before: Vector<T>, after: Vector<T>): Splice<T>[];
/**
 * Returns the splices that turn one SortedList into another with the same order, as plain data. An
 * element counts as changed unless it is the same by `Object.is`. O(changes × log n) between
 * related versions, and about O(n) between others.
 * @example
 * const before = SortedList.of(1, 3);
 * diff(before, before.add(2)); // => [ { index: 1, deleteCount: 0, values: [ 2 ] } ]
 */
export function diff<T>(before: SortedList<T>, after: SortedList<T>): Splice<T>[];
export function diff(before: AnyCollection, after: AnyCollection): unknown[] {
  [before, after] = [undrafted(before), undrafted(after)];
  if (!isCollection(before)) throw wrongType('the first version', 'a collection', before);
  const kind = kindOf(before);
  if (kindOf(after) !== kind) throw wrongType('the second version', `another ${kind}`, after);
  if (kind === 'Vector')
    return splicesBetween(vectorNodes(treeOf(before)), vectorNodes(treeOf(after)));
  const unlike = (): TypeError =>
    wrongType('the second version', 'one that orders and compares keys as the first does', after);

  if (before instanceof SortedList) {
    const list = SortedList.from(after, before.comparator);
    if (list !== after && !list.equals(after)) throw unlike();
    return splicesBetween(nodesOf(before)!, nodesOf(list)!);
  }

  const map = tableOfMap(before);
  const mine: Table<unknown, unknown> | undefined = map ?? tableOfSet(before);
  if (!mine) throw wrongType('the first version', 'made by this copy of the library', before);
  const theirs = map
    ? tableFromEntries(mine, after as Iterable<[unknown, unknown]>)
    : tableFromValues(mine as never, after);
  // If `after` had to be loaded into another kind of table, that must not have merged or reordered
  // keys.
  if (theirs !== (tableOfMap(after) ?? tableOfSet(after)) && !matchesForeign(theirs, after))
    throw unlike();

  const changes: (MapChange<unknown, unknown> | SetChange<unknown>)[] = [];
  for (const { key, before: previous, after: value } of diffAsAppends(mine, theirs)) {
    if (Object.is(previous, value)) continue;
    if (!map) changes.push({ type: value === ABSENT ? 'delete' : 'add', value: key });
    else if (previous === ABSENT) changes.push({ type: 'add', key, value });
    else if (value === ABSENT) changes.push({ type: 'delete', key, previous });
    else changes.push({ type: 'update', key, value, previous });
  }
  return changes;
}

function splicesBetween<T>(before: ListNodes<T>, after: ListNodes<T>): Splice<T>[] {
  return splicesOf(diffLists(before, after), after);
}
