/* The one way into the sort kernels: it reads the keys, spots sorted input and picks a kernel. */
import { digitReaderFor } from './digits';
import { MergeSort, type Order } from './merge-sort';
import { checkOrder, type Comparator, naturalOrder } from './natural';
import type { Plan } from './plan';
import { radixSort } from './radix-sort';

/** Below this, setting up typed arrays costs more than they save. */
const SMALL = 48;

/** The indices of `values` in stable sorted order, or undefined if they are in order already. */
export function sortedOrder<T>(values: ArrayLike<T>, plan: Plan<T>): Order | undefined {
  const count = values.length;
  const keys = plan.key ? readKeys(values, plan.key) : values;
  const ascending = plan.comparator as Comparator<unknown>;
  const comparator: Comparator<unknown> = plan.descending ? (a, b) => ascending(b, a) : ascending;

  let sortedTo = 1;
  for (; sortedTo < count; sortedTo++) {
    const a = keys[sortedTo];
    const b = keys[sortedTo - 1];
    if (checkOrder(comparator(a, b), a, b) < 0) break;
  }
  if (sortedTo >= count) return undefined;

  const order = count < SMALL ? new Array<number>(count) : new Int32Array(count);
  for (let i = 0; i < count; i++) order[i] = i;
  const readDigits = count >= SMALL && ascending === naturalOrder && digitReaderFor(keys);
  if (readDigits) radixSort(order as Int32Array, readDigits, plan.descending);
  else new MergeSort(keys, comparator, order).sort(0, count, sortedTo);
  return order;
}

function readKeys<T>(values: ArrayLike<T>, key: (value: T) => unknown): unknown[] {
  const keys = new Array<unknown>(values.length);
  for (let i = 0; i < values.length; i++) keys[i] = key(values[i]);
  return keys;
}
