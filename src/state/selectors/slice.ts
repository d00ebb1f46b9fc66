import { checkNumber } from '../../core/checks.js';
import { wrongKind } from '../../core/wrong-kind.js';
import { SortedList } from '../../collections/sorted/sorted-list.js';
import type { Vector } from '../../collections/vector/vector.js';
import { haveSameElements } from '../diff/same-lists.js';
import { listOfInput, statefulSelector } from './selector.js';

type List<T> = Vector<T> | SortedList<T>;

/**
 * Makes a selector that gives `list.slice(start, end)` of a Vector or a SortedList, as the same
 * object for as long as those elements are the same. A call is O(log n), plus a comparison of the
 * nodes that changed.
 * @example sliceSelector(0, 2)(SortedList.of(3, 1, 2)); // => SortedList [1, 2]
 */
export function sliceSelector(
  start?: number,
  end?: number,
): <L extends { readonly [Symbol.toStringTag]: 'Vector' | 'SortedList' }>(list: L) => L {
  if (start !== undefined) checkNumber(start, 'the start');
  if (end !== undefined) checkNumber(end, 'the end');
  return statefulSelector<{ readonly result: List<unknown> }>((input, last) => {
    if (!listOfInput(input))
      throw wrongKind("the selector's input", 'a Vector or a SortedList', input);
    const result = (input as List<unknown>).slice(start, end);
    const isSame =
      last &&
      comparatorOf(result) === comparatorOf(last.result) &&
      haveSameElements(listOfInput(result)!, listOfInput(last.result)!);
    return isSame ? last : { result };
  });
}

function comparatorOf(list: List<unknown>): unknown {
  return list instanceof SortedList ? list.comparator : undefined;
}
