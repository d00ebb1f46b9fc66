import { toSpliced } from '../../core/portable.js';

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
    default:
      return toSpliced(items, count, items.length, item);
  }
}
