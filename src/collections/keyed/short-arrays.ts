/*
 * Edits to the short arrays of a flat table. They avoid `toSpliced`, which is several times slower
 * on an array that may have holes. Node 26 takes any array of numbers and undefined for one.
 */
import { blankArray } from '../../core/arrays.js';

/** Copies `count` items and adds one. Array literals are three times as fast as `toSpliced`. */
export function appended<T>(items: readonly T[], count: number, item: T): T[] {
  switch (count) {
    case 0:
      return [item];
    case 1:
      return [items[0], item];
    case 2:
      return [items[0], items[1], item];
    case 3:
      return [items[0], items[1], items[2], item];
    case 4:
      return [items[0], items[1], items[2], items[3], item];
    case 5:
      return [items[0], items[1], items[2], items[3], items[4], item];
    case 6:
      return [items[0], items[1], items[2], items[3], items[4], items[5], item];
    case 7:
      return [items[0], items[1], items[2], items[3], items[4], items[5], items[6], item];
  }
  const copy = blankArray<T>(count + 1);
  for (let i = 0; i < count; i++) copy[i] = items[i];
  copy[count] = item;
  return copy;
}

/** Copies all items but one. */
export function withoutItem<T>(items: readonly T[], index: number): T[] {
  const copy = items.slice(1);
  for (let i = 0; i < index; i++) copy[i] = items[i];
  return copy;
}
