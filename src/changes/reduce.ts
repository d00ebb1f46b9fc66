import { checkFunction, wrongType } from '../core/checks';
import { equals, isValueObject } from '../core/equality';
import { INTERNAL } from '../core/internal';
import { isVector } from '../core/kinds';
import { type BaseMap, tableOfMap } from '../keyed/base-map';
import { type BaseSet, tableOfSet } from '../keyed/base-set';
import { ABSENT } from '../keyed/table';
import { SortedList } from '../sorted/sorted-list';
import { treeOf, type Vector } from '../vector/vector';
import { Folder } from './fold';
import { remembering, type State } from './selector';

/**
 * A selector that measures each value of any collection and combines the measures, in order. It keeps
 * a result for each node for as long as that node lives, so related versions cost O(changes × log n).
 * @param combine Has to be associative, and must not change its arguments.
 * @param identity The result for an empty collection.
 */
export function reduceSelector<V, R, K = unknown>(
  measure: (value: V, key: K) => R,
  combine: (left: R, right: R) => R,
  identity: R,
): (collection: Vector<V> | BaseMap<K, V> | BaseSet<V> | SortedList<V>) => R {
  checkFunction(measure, 'measure');
  const folder = new Folder(checkFunction(combine, 'combine'));
  const ofElement = measure as (value: V) => R;

  const fold = (input: unknown): R => {
    if (isVector(input)) return folder.vector(treeOf(input as Vector<V>), ofElement);
    const map = tableOfMap<K, V>(input);
    if (map) return folder.table(map, measure);
    const keys =
      input instanceof SortedList ? SortedList.unwrap<V>(INTERNAL, input) : tableOfSet<V>(input);
    if (!keys) throw wrongType("the selector's input", 'a collection', input);
    return folder.table(keys, (_, value) => ofElement(value));
  };

  return remembering<State<unknown>>((input, last) => {
    const folded = fold(input);
    const result = folded === ABSENT ? identity : folded;
    return {
      input,
      result: last && isValueObject(result) && equals(result, last.result) ? last.result : result,
    };
  });
}
