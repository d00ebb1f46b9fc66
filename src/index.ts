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

export { caseInsensitiveOrder } from './order/case-insensitive';
export { chained, comparing, nullsFirst, nullsLast, reverseOrder } from './order/comparators';
export { type Comparable, type Comparator, naturalOrder } from './order/natural';

export { VectorBuilder } from './vector/builder';
export { Vector } from './vector/vector';
export { HashMap, HashMapBuilder } from './hash/hash-map';
export { HashSet, HashSetBuilder } from './hash/hash-set';
export type { Bounds } from './sorted/navigation';
export { SortedList } from './sorted/sorted-list';
export { SortedListBuilder } from './sorted/sorted-list-builder';
export { SortedMap, SortedMapBuilder } from './sorted/sorted-map';
export { SortedSet, SortedSetBuilder } from './sorted/sorted-set';
export { OrderedMap, OrderedMapBuilder } from './ordered/ordered-map';
export { OrderedSet, OrderedSetBuilder } from './ordered/ordered-set';

export { copy, removeAll, replaceAll, retainAll, rotate, swap } from './algorithms/change';
export { type BuilderCursor, type Cursor, cursor } from './algorithms/cursor';
export { countBy, groupBy, partition } from './algorithms/group';
export type { List } from './algorithms/list';
export { nCopies } from './algorithms/n-copies';
export {
  binarySearch,
  containsAll,
  disjoint,
  frequency,
  indexOfSubList,
  lastIndexOfSubList,
  max,
  min,
} from './algorithms/search';
export { type Random, seededRandom } from './algorithms/random';
export { shuffle } from './algorithms/shuffle';

export { checked } from './views/checked';
export { type Guard, instanceOf } from './views/guard';
export { type Synchronized, synchronized } from './views/synchronized';
export { unmodifiable } from './views/unmodifiable';

export { seq, type Seq } from './seq/seq';
export { fromJS, type FromJS, toJS, type ToJS } from './paths/convert';
export { deleteIn, getIn, setIn, updateIn } from './paths/paths';

export { diff, type MapChange, type SetChange } from './changes/diff';
export { groupSelector } from './changes/group';
export { filterSelector, mapSelector, type Selector } from './changes/map-filter';
export { patch } from './changes/patch';
export { reduceSelector } from './changes/reduce';
export { sortSelector } from './changes/sort';
export type { Splice } from './changes/splices';
