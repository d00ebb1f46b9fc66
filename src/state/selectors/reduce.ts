import { checkFunction } from '../../core/checks.js';
import { wrongKind } from '../../core/wrong-kind.js';
import { equals, isValueObject } from '../../core/equality.js';
import type { BaseMap } from '../../collections/keyed/base-map.js';
import type { BaseSet } from '../../collections/keyed/base-set.js';
import { ABSENT } from '../../collections/keyed/table.js';
import type { SortedList } from '../../collections/sorted/sorted-list.js';
import type { Vector } from '../../collections/vector/vector.js';
import { MemoizedFold } from './memoized-fold.js';
import { statefulSelector, type State } from './selector.js';

type Widened<M> = M extends number ? number : M extends string ? string : bigint;

/**
 * Makes a selector that measures each value of any collection and combines the measures, in order.
 * It keeps a result for each tree node for as long as that node lives, so a call is
 * O(changes × log n) between related versions, and otherwise O(n).
 * @param combine Has to be associative, and must not change its arguments.
 * @param identity The result for an empty collection.
 * @example
 * const letters = reduceSelector((word: string) => word.length, (a, b) => a + b, 0);
 * letters(Vector.of('fig', 'pear')); // => 7
 */
export function reduceSelector<V, R, K = unknown>(
  measure: (value: V, key: K) => R,
  combine: (left: R, right: R) => R,
  identity: R,
): (collection: Vector<V> | BaseMap<K, V> | BaseSet<V> | SortedList<V>) => R;
/**
 * Makes a selector that combines measures of a literal type such as `0 | 1`, in order, and widens
 * the result to number, string or bigint. A call is O(changes × log n) between related versions,
 * and otherwise O(n).
 * @param combine Has to be associative.
 * @param identity The result for an empty collection.
 * @example
 * const countDone = reduceSelector((done: boolean) => (done ? 1 : 0), (a, b) => a + b, 0);
 * countDone(Vector.of(true, false, true)); // => 2
 */
export function reduceSelector<V, M extends number | string | bigint, K = unknown>(
  measure: (value: V, key: K) => M,
  // A method's parameters are bivariant, so a callback whose parameters were inferred as `M` fits.
  combine: { combine(left: Widened<M>, right: Widened<M>): Widened<M> }['combine'],
  identity: Widened<M>,
): (collection: Vector<V> | BaseMap<K, V> | BaseSet<V> | SortedList<V>) => Widened<M>;
export function reduceSelector<V, R, K>(
  measure: (value: V, key: K) => R,
  combine: (left: R, right: R) => R,
  identity: R,
): (collection: Vector<V> | BaseMap<K, V> | BaseSet<V> | SortedList<V>) => R {
  checkFunction(measure, 'measure');
  const fold = new MemoizedFold(checkFunction(combine, 'combine'));
  return statefulSelector<State>((input, last) => {
    if (!MemoizedFold.accepts(input))
      throw wrongKind("the selector's input", 'a collection', input);
    const folded = fold.collection(input, measure as (value: V) => R, measure);
    const result = folded === ABSENT ? identity : folded;
    const isUnchanged = last && isValueObject(result) && equals(result, last.result);
    return { result: isUnchanged ? last.result : result };
  });
}
