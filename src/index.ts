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

export { nCopies } from './algorithms/n-copies';
