/*
 * A stable merge sort for any comparator. It moves indices, not elements, so a comparator that throws
 * spoils nothing. Stretches that are already in order cost about one comparison an element.
 */
import { checkOrder, type Comparator } from './natural';

/** Positions in the input, in sorted order once a kernel has run. */
export type Order = Int32Array | number[];

const INSERTION_LIMIT = 16;

/** After this many elements in a row from one side, a merge searches for the end of the streak. */
const GALLOP_AFTER = 6;

export class MergeSort<T> {
  readonly #keys: ArrayLike<T>;
  readonly #comparator: Comparator<T>;
  readonly #order: Order;
  readonly #spare: Order;

  constructor(keys: ArrayLike<T>, comparator: Comparator<T>, order: Order) {
    this.#keys = keys;
    this.#comparator = comparator;
    this.#order = order;
    this.#spare = order.slice(0, (order.length + 1) >> 1);
  }

  /** Sorts a stretch of the order, of which all before `sortedTo` is known to be sorted. */
  sort(from: number, to: number, sortedTo: number): void {
    if (to <= sortedTo) return;
    if (to - from <= INSERTION_LIMIT) return this.#insert(from, to, Math.max(from + 1, sortedTo));
    const middle = (from + to) >>> 1;
    this.sort(from, middle, sortedTo);
    this.sort(middle, to, sortedTo);
    if (this.#precedes(this.#order[middle], this.#order[middle - 1])) this.#merge(from, middle, to);
  }

  /** Whether the element that came later in the input belongs strictly before the earlier one. */
  #precedes(later: number, earlier: number): boolean {
    const a = this.#keys[later];
    const b = this.#keys[earlier];
    const comparator = this.#comparator;
    return checkOrder(comparator(a, b), a, b) < 0;
  }

  #insert(from: number, to: number, sortedTo: number): void {
    const order = this.#order;
    let inPlace = true;
    for (let next = sortedTo; next < to; next++) {
      const moving = order[next];
      let low = from;
      let high = next;
      // While elements keep arriving in order, one comparison settles each.
      if (inPlace) {
        if (!this.#precedes(moving, order[next - 1])) continue;
        high--;
      }
      while (low < high) {
        const middle = (low + high) >>> 1;
        if (this.#precedes(moving, order[middle])) high = middle;
        else low = middle + 1;
      }
      inPlace = low >= next - 1 || next === sortedTo;
      for (let i = next; i > low; i--) order[i] = order[i - 1];
      order[low] = moving;
    }
  }

  #merge(from: number, middle: number, to: number): void {
    const order = this.#order;
    const spare = this.#spare;
    const leftEnd = middle - from;
    for (let i = 0; i < leftEnd; i++) spare[i] = order[from + i];
    let left = 0;
    let right = middle;
    let out = from;
    // Positive while the left side keeps winning, negative for the right.
    let streak = 0;
    while (left < leftEnd && right < to) {
      if (this.#precedes(order[right], spare[left])) {
        order[out++] = order[right++];
        streak = streak < 0 ? streak - 1 : -1;
        if (streak > -GALLOP_AFTER) continue;
        const end = this.#gallop(order, right, to, spare[left], true);
        while (right < end) order[out++] = order[right++];
      } else {
        order[out++] = spare[left++];
        streak = streak > 0 ? streak + 1 : 1;
        if (streak < GALLOP_AFTER) continue;
        const end = this.#gallop(spare, left, leftEnd, order[right], false);
        while (left < end) order[out++] = spare[left++];
      }
    }
    while (left < leftEnd) order[out++] = spare[left++];
  }

  /** The end of the stretch of `side` that goes before `rival`: doubling steps, then halving ones. */
  #gallop(side: Order, low: number, high: number, rival: number, isRight: boolean): number {
    for (let step = 1; low < high;) {
      const probe = Math.min(low + step, (low + high) >>> 1);
      if (isRight ? this.#precedes(side[probe], rival) : !this.#precedes(rival, side[probe])) {
        low = probe + 1;
        step *= 2;
      } else {
        high = probe;
      }
    }
    return low;
  }
}
