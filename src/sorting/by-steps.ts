/*
 * Sorts by the steps of `chained`: by the first, then each group of ties by the second, and so on.
 * Like `chained` itself, it reads a step's key only of values that all earlier steps have left tied.
 */
import { digitReaderFor } from './digits.js';
import { comparingAt, indicesBelow, sortRange } from './merge-sort.js';
import { naturalOrder } from './natural.js';
import { keyComparatorOf, type Plan, readKeys } from './plan.js';
import { type DigitReader, radixOrder } from './radix-sort.js';
import { RADIX_FROM, sortedOrder } from './sort.js';

/** The group of a value that ties with no other, and so has found its place. */
const PLACED = -1;

/** The position of the digit that follows a key's group. No key's own reader uses it. */
const AFTER_GROUP = -2;

/** What the steps so far have decided. A group is a run of places in `order` whose values tie. */
interface Progress {
  /** The indices of the values. Within a group they ascend. */
  readonly order: number[];
  /** For each place in `order`, 1 if its value ties with the one before it. */
  readonly ties: Uint8Array;
  /** For each value, the first place of its group, or PLACED. */
  readonly groupOf: Int32Array;
  /** The indices of the values that are in a group, ascending. */
  tied: number[];
}

/** The indices of the values in stable sorted order. */
export function orderBySteps<T>(
  values: readonly T[],
  steps: readonly Plan<T>[],
  isReversed?: boolean,
): number[] {
  const count = values.length;
  const progress: Progress = {
    order: indicesBelow(count),
    ties: new Uint8Array(count).fill(1, 1),
    groupOf: new Int32Array(count),
    tied: indicesBelow(count),
  };
  for (let depth = 0; progress.tied.length > 0; depth++) {
    const { key, comparator, orderOf, isReversed: isStepReversed } = steps[depth];
    const plan = { comparator, orderOf, isReversed: !isStepReversed !== !isReversed };
    const isLast = depth === steps.length - 1;
    const keys = readKeys(progress.tied, (i) => (key ? key(values[i]) : values[i]));
    const readDigits =
      comparator === naturalOrder && keys.length >= RADIX_FROM && digitReaderFor(keys);
    if (readDigits) radixSortGroups(progress, readDigits, plan.isReversed);
    else sortEachGroup(progress, keys, plan, isLast);
    if (isLast) break;
    regroup(progress);
  }
  return progress.order;
}

/** Sorts all groups at once, with the group as the first digit of each key. */
function radixSortGroups(progress: Progress, readDigits: DigitReader, descending: boolean): void {
  const { order, ties, groupOf, tied } = progress;
  const firstDigits = new Int32Array(tied.length);
  let secondPosition: number;
  const readGrouped: DigitReader = (digits, members, from, to, position) => {
    if (position === AFTER_GROUP) {
      for (let i = from; i < to; i++) digits[i] = firstDigits[members[i]];
      return secondPosition;
    }
    if (position > 0) return readDigits(digits, members, from, to, position);
    // The keys are still in input order. Reading them later would cost a cache miss for each.
    secondPosition = readDigits(firstDigits, members, from, to, 0);
    for (let i = from; i < to; i++) digits[i] = groupOf[tied[i]];
    return AFTER_GROUP;
  };
  const sortedTies = new Uint8Array(tied.length);
  const isOneGroup = ties.indexOf(0, 1) < 0;
  const read = isOneGroup ? readDigits : readGrouped;
  const sorted = radixOrder(tied.length, read, descending, sortedTies);
  for (let i = 0, group = PLACED, place = 0; i < sorted.length; i++, place++) {
    const index = tied[sorted[i]];
    if (groupOf[index] !== group) place = group = groupOf[index];
    order[place] = index;
    ties[place] = sortedTies[i];
  }
}

/** Keys of different groups are never compared here, since there may be no order between them. */
function sortEachGroup(
  { order, ties, tied }: Progress,
  tiedKeys: readonly unknown[],
  plan: Plan<unknown>,
  isLast: boolean,
): void {
  const keys = new Array<unknown>(order.length);
  for (let i = 0; i < tied.length; i++) keys[tied[i]] = tiedKeys[i];
  const compareAt = comparingAt(keys, keyComparatorOf(plan));
  const spare: number[] = [];
  for (let from = 0, to = 1; from < order.length; from = to++) {
    while (to < order.length && ties[to]) to++;
    if (to - from >= RADIX_FROM) {
      const members = order.slice(from, to);
      const sorted = sortedOrder<number>(members, { ...plan, key: (index) => keys[index] });
      for (let i = 0; sorted && i < members.length; i++) order[from + i] = members[sorted[i]];
    } else if (to - from > 1) sortRange(order, spare, compareAt, from, to);
    for (let i = from + 1; !isLast && i < to; i++) ties[i] = +!compareAt(order[i], order[i - 1]);
  }
}

function regroup(progress: Progress): void {
  const { order, ties, groupOf } = progress;
  for (let place = 0, group = 0; place < order.length; place++) {
    if (!ties[place]) group = place + 1 < order.length && ties[place + 1] ? place : PLACED;
    groupOf[order[place]] = group;
  }
  progress.tied = progress.tied.filter((index) => groupOf[index] !== PLACED);
}
