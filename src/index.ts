/**
 * The collections, and the functions that work on them.
 * @module perennial-collections
 */
export { equals, type ValueObject } from './core/equality.js';
export type { Equivalence } from './core/equivalence.js';
export { ConcurrentModificationError, UnsupportedOperationError } from './core/errors.js';
export { hash } from './core/hash.js';
export { isCollection } from './core/kinds.js';
export { structural } from './core/structural.js';

export { caseInsensitiveOrder } from './sorting/case-insensitive.js';
export { chained, comparing, nullsFirst, nullsLast, reverseOrder } from './sorting/comparators.js';
export { type Comparable, type Comparator, naturalOrder } from './sorting/natural.js';

export { VectorBuilder } from './collections/vector/builder.js';
export { Vector } from './collections/vector/vector.js';
export { HashMap, HashMapBuilder } from './collections/hash/hash-map.js';
export { HashSet, HashSetBuilder } from './collections/hash/hash-set.js';
export type { Bounds } from './collections/sorted/navigation.js';
export { SortedList } from './collections/sorted/sorted-list.js';
export { SortedListBuilder } from './collections/sorted/sorted-list-builder.js';
export { SortedMap, SortedMapBuilder } from './collections/sorted/sorted-map.js';
export { SortedSet, SortedSetBuilder } from './collections/sorted/sorted-set.js';
export { OrderedMap, OrderedMapBuilder } from './collections/ordered/ordered-map.js';
export { OrderedSet, OrderedSetBuilder } from './collections/ordered/ordered-set.js';

export {
  copy,
  removeAll,
  replaceAll,
  retainAll,
  rotate,
  swap,
} from './toolbox/algorithms/change.js';
export { type BuilderCursor, type Cursor, cursor } from './toolbox/algorithms/cursor.js';
export { countBy, groupBy, partition } from './toolbox/algorithms/group.js';
export type { List } from './toolbox/algorithms/list.js';
export { nCopies } from './toolbox/algorithms/n-copies.js';
export {
  binarySearch,
  containsAll,
  disjoint,
  frequency,
  indexOfSubList,
  lastIndexOfSubList,
  max,
  maxBy,
  min,
  minBy,
} from './toolbox/algorithms/search.js';
export { type Random, seededRandom } from './toolbox/algorithms/random.js';
export { shuffle } from './toolbox/algorithms/shuffle.js';

export { checked } from './toolbox/views/checked.js';
export { type Guard, instanceOf } from './toolbox/views/guard.js';
export { type Synchronized, synchronized } from './toolbox/views/synchronized.js';
export { unmodifiable } from './toolbox/views/unmodifiable.js';

export { seq, type Seq } from './toolbox/seq/seq.js';
export type { FromJS, ToJS } from './state/values/conversion-types.js';
export { fromJS } from './state/values/from-js.js';
export { toJS } from './state/values/to-js.js';
export { deleteIn, getIn, hasIn, setIn, updateIn } from './state/values/paths.js';
export { assign } from './state/values/assign.js';
export { mergeDeep } from './state/values/merge-deep.js';
export { reconcile } from './state/deep/reconcile.js';
export { deepFreeze } from './state/values/deep-freeze.js';
export type { DeepReadonly } from './state/values/deep-readonly.js';
export { toPlain } from './state/values/to-plain.js';
export type { DeepPartial, ToPlain } from './state/values/record-types.js';

export { diff, type MapChange, type SetChange } from './state/diff/diff.js';
export { groupSelector } from './state/selectors/group.js';
export { filterSelector, mapSelector } from './state/selectors/map-filter.js';
export { selectorFamily } from './state/selectors/family.js';
export { flatMapSelector } from './state/selectors/flat-map.js';
export { joinSelector } from './state/selectors/join.js';
export { sliceSelector } from './state/selectors/slice.js';
export type { JoinSelector, Selector } from './state/selectors/types.js';
export { patch } from './state/diff/patch.js';
export { reduceSelector } from './state/selectors/reduce.js';
export { sortSelector } from './state/selectors/sort.js';
export type { Splice } from './state/diff/diff-lists.js';

export { current, isDraft, original, produce } from './state/produce/produce.js';
export type { Draft } from './state/produce/types.js';

export { UndoHistory } from './state/history/undo-history.js';
export type { Change } from './state/deep/change.js';
export { diffDeep } from './state/deep/diff-deep.js';
export { mergeVersions } from './state/merge/merge-versions.js';
export type { MergeConflict } from './state/merge/merger.js';
export { patchDeep } from './state/deep/patch-deep.js';

// The other types in public signatures, so that an application's declarations can name them.
export type { CollectionIterator } from './core/iterator.js';
export type { AnyCollection } from './core/kinds.js';
export type { OwnComparator } from './sorting/natural.js';
export type { VectorSource } from './collections/vector/input.js';
export type { BaseMap } from './collections/keyed/base-map.js';
export type { BaseSet } from './collections/keyed/base-set.js';
export type { Entries, NotIterable } from './collections/keyed/input.js';
export type { MapBuilder } from './collections/keyed/map-builder.js';
export type { SetBuilder } from './collections/keyed/set-builder.js';
export type { StandardSchema } from './toolbox/views/guard.js';
export type { Recipe, Reducer } from './state/produce/types.js';
export type {
  CurrentAt,
  PathIn,
  RemovableAt,
  StorableAt,
  ValueAt,
} from './state/values/path-types.js';
export type { FieldsOf } from './state/values/record-types.js';
