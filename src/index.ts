/**
 * The collections, and the functions that work on them.
 * @module perennial-collections
 */
export { equals, type ValueObject } from './core/equality';
export type { Equivalence } from './core/equivalence';
export { ConcurrentModificationError, UnsupportedOperationError } from './core/errors';
export { hash } from './core/hash';
export { isCollection } from './core/kinds';
export { structural } from './core/structural';

export { caseInsensitiveOrder } from './sorting/case-insensitive';
export { chained, comparing, nullsFirst, nullsLast, reverseOrder } from './sorting/comparators';
export { type Comparable, type Comparator, naturalOrder } from './sorting/natural';

export { VectorBuilder } from './collections/vector/builder';
export { Vector } from './collections/vector/vector';
export { HashMap, HashMapBuilder } from './collections/hash/hash-map';
export { HashSet, HashSetBuilder } from './collections/hash/hash-set';
export type { Bounds } from './collections/sorted/navigation';
export { SortedList } from './collections/sorted/sorted-list';
export { SortedListBuilder } from './collections/sorted/sorted-list-builder';
export { SortedMap, SortedMapBuilder } from './collections/sorted/sorted-map';
export { SortedSet, SortedSetBuilder } from './collections/sorted/sorted-set';
export { OrderedMap, OrderedMapBuilder } from './collections/ordered/ordered-map';
export { OrderedSet, OrderedSetBuilder } from './collections/ordered/ordered-set';

export { copy, removeAll, replaceAll, retainAll, rotate, swap } from './toolbox/algorithms/change';
export { type BuilderCursor, type Cursor, cursor } from './toolbox/algorithms/cursor';
export { countBy, groupBy, partition } from './toolbox/algorithms/group';
export type { List } from './toolbox/algorithms/list';
export { nCopies } from './toolbox/algorithms/n-copies';
export {
  binarySearch,
  containsAll,
  disjoint,
  frequency,
  indexOfSubList,
  lastIndexOfSubList,
  max,
  min,
} from './toolbox/algorithms/search';
export { type Random, seededRandom } from './toolbox/algorithms/random';
export { shuffle } from './toolbox/algorithms/shuffle';

export { checked } from './toolbox/views/checked';
export { type Guard, instanceOf } from './toolbox/views/guard';
export { type Synchronized, synchronized } from './toolbox/views/synchronized';
export { unmodifiable } from './toolbox/views/unmodifiable';

export { seq, type Seq } from './toolbox/seq/seq';
export type { FromJS, ToJS } from './state/paths/converted';
export { fromJS } from './state/paths/from-js';
export { toJS } from './state/paths/to-js';
export { deleteIn, getIn, hasIn, setIn, updateIn } from './state/paths/paths';
export { assign } from './state/records/assign';
export { mergeDeep } from './state/records/merge-deep';
export { reconcile } from './state/records/reconcile';
export { toPlain } from './state/records/to-plain';
export type { DeepPartial, ToPlain } from './state/records/types';

export { diff, type MapChange, type SetChange } from './state/changes/diff';
export { groupSelector } from './state/selectors/group';
export { filterSelector, mapSelector, type Selector } from './state/selectors/map-filter';
export { patch } from './state/changes/patch';
export { reduceSelector } from './state/selectors/reduce';
export { sortSelector } from './state/selectors/sort';
export type { Splice } from './state/changes/splices';

export { current, isDraft, original, produce } from './state/drafts/produce';
export type { Draft } from './state/drafts/types';

export { UndoHistory } from './state/history/undo-history';
export type { Change } from './state/deep/change';
export { diffDeep } from './state/deep/diff-deep';
export { patchDeep } from './state/deep/patch-deep';
