import { isTypedArray } from '../../core/kinds.js';
import { Budget, MAX_VALUES } from '../../state/containers/budget.js';
import { containerOf } from '../../state/containers/container-of.js';
import { isHistory } from '../../state/containers/timeline.js';
import { storedHistory } from './history.js';
import type { Names } from './names.js';

/** A value is over the limits of what can be stored. To a user it is a plain RangeError. */
export class TooLargeError extends RangeError {}

/**
 * A Budget that estimates the size of each value from the data that is stored for it.
 * @param action The verb in its error message, as in "Cannot encode".
 */
export function budgetFor(root: unknown, action: string, names?: Names): Budget {
  const refusal = (cause: string): Error => new TooLargeError(`Cannot ${action} $: ${cause}`);
  return new Budget(root, refusal, (object) => {
    const container = containerOf(object);
    if (isHistory(container)) return storedHistory(container.timelineOf(object));
    if (names?.storesItself(names.ofClass(object))) return (object as Date).toJSON();
    return isTypedArray(object) ? ' '.repeat(Math.min(object.byteLength, MAX_VALUES)) : object;
  });
}
