import { isTypedArray } from '../../core/kinds';
import { Budget, MAX_VALUES } from '../../state/containers/budget';
import { containerOf } from '../../state/containers/container-of';
import { isHistory } from '../../state/history/timeline';
import { storedHistory } from './history';
import type { Names } from './names';

/**
 * A budget that weighs each value by what is stored of it.
 * @param action The verb of its error.
 */
export function budgetFor(root: unknown, action: string, names?: Names): Budget {
  return new Budget(
    root,
    (cause) => new RangeError(`Cannot ${action} $: ${cause}`),
    (object) => {
      const container = containerOf(object);
      if (isHistory(container)) return storedHistory(container.timelineOf(object));
      if (names?.storesItself(names.ofClass(object))) return (object as Date).toJSON();
      return isTypedArray(object) ? ' '.repeat(Math.min(object.byteLength, MAX_VALUES)) : object;
    },
  );
}
