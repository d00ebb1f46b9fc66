/*
 * A stable most-significant-digit (MSD) radix sort, for keys that can be read as 32-bit digits. It
 * sorts all keys by the first digit, then each run of ties by the next, and so on.
 */

/** What a {@link DigitReader} returns when no digit follows the one it has read. */
export const LAST_DIGIT = -1;

export const LARGEST_DIGIT = 0x7fffffff;

/**
 * Writes one digit of each key that `order` lists between `from` and `to`, to the same place in
 * `digits`. They compare as signed integers. Returns the position at which the next digit starts.
 */
export type DigitReader = (
  digits: Int32Array,
  order: Int32Array,
  from: number,
  to: number,
  position: number,
) => number;

/** Runs up to this length use insertion sort, which is quadratic but has no counters to clear. */
const INSERTION_LIMIT = 40;

/** From this many keys, a pass takes 11 bits and not 8. That saves passes, but has more counters. */
const WIDE_FROM = 2048;

interface Workspace {
  readonly digits: Int32Array;
  readonly spareDigits: Int32Array;
  readonly spareOrder: Int32Array;
  readonly counts: Int32Array;
}

/**
 * Short sorts share this, because allocating it each time measured much slower. A radix sort runs
 * none of the user's code, so two of them never overlap.
 */
let sharedSpace: Workspace | undefined;

function workspaceFor(count: number): Workspace {
  if (count < WIDE_FROM) return (sharedSpace ??= workspaceFor(WIDE_FROM));
  return {
    digits: new Int32Array(count),
    spareDigits: new Int32Array(count),
    spareOrder: new Int32Array(count),
    counts: new Int32Array(2048),
  };
}

/** The indices of `count` keys in stable sorted order. */
export function radixOrder(
  count: number,
  readDigits: DigitReader,
  descending?: boolean,
  ties?: Uint8Array,
): Int32Array {
  const order = new Int32Array(count);
  for (let i = 0; i < count; i++) order[i] = i;
  radixSort(order, readDigits, descending, ties);
  return order;
}

/** @param ties Gets a 1 at each place in `order` whose key ties with the one before it. */
export function radixSort(
  order: Int32Array,
  readDigits: DigitReader,
  descending?: boolean,
  ties?: Uint8Array,
): void {
  const space = workspaceFor(order.length);
  const { digits } = space;
  const pending = [0, order.length, 0];
  while (pending.length > 0) {
    const position = pending.pop()!;
    const to = pending.pop()!;
    const from = pending.pop()!;
    const next = readDigits(digits, order, from, to, position);
    if (descending) for (let i = from; i < to; i++) digits[i] = ~digits[i];
    if (to - from <= INSERTION_LIMIT) insertByDigit(digits, order, from, to);
    else countByDigit(space, order, from, to);
    if (next === LAST_DIGIT) {
      for (let i = from + 1; ties && i < to; i++) ties[i] = +(digits[i] === digits[i - 1]);
      continue;
    }
    for (let start = from, end = from + 1; end <= to; end++) {
      if (end < to && digits[end] === digits[start]) continue;
      if (end - start > 1) pending.push(start, end, next);
      start = end;
    }
  }
}

function insertByDigit(digits: Int32Array, order: Int32Array, from: number, to: number): void {
  for (let next = from + 1; next < to; next++) {
    const digit = digits[next];
    const index = order[next];
    let i = next;
    for (; i > from && digits[i - 1] > digit; i--) {
      digits[i] = digits[i - 1];
      order[i] = order[i - 1];
    }
    digits[i] = digit;
    order[i] = index;
  }
}

/** Sorts by one digit, with LSD counting-sort passes over only the bits in which digits differ. */
function countByDigit(space: Workspace, order: Int32Array, from: number, to: number): void {
  const { digits, spareDigits, spareOrder, counts } = space;
  // Counting from the least digit makes them unsigned, so that -1 and 1 differ in few bits.
  let least = digits[from];
  for (let i = from; i < to; i++) if (digits[i] < least) least = digits[i];
  let varying = 0;
  for (let i = from; i < to; i++) varying |= digits[i] -= least;
  const mask = to - from < WIDE_FROM ? 255 : 2047;
  let inSpare = false;
  while (varying !== 0) {
    const shift = 31 - Math.clz32(varying & -varying);
    if (inSpare) distribute(spareDigits, spareOrder, digits, order, from, to, shift, mask, counts);
    else distribute(digits, order, spareDigits, spareOrder, from, to, shift, mask, counts);
    inSpare = !inSpare;
    varying &= ~(mask << shift);
  }
  for (let i = from; inSpare && i < to; i++) {
    digits[i] = spareDigits[i];
    order[i] = spareOrder[i];
  }
}

function distribute(
  digits: Int32Array,
  order: Int32Array,
  newDigits: Int32Array,
  newOrder: Int32Array,
  from: number,
  to: number,
  shift: number,
  mask: number,
  counts: Int32Array,
): void {
  counts.fill(0, 0, mask + 1);
  for (let i = from; i < to; i++) counts[(digits[i] >>> shift) & mask]++;
  for (let bucket = 0, start = from; bucket <= mask; bucket++) {
    const count = counts[bucket];
    counts[bucket] = start;
    start += count;
  }
  for (let i = from; i < to; i++) {
    const digit = digits[i];
    const index = order[i];
    const place = counts[(digit >>> shift) & mask]++;
    newDigits[place] = digit;
    newOrder[place] = index;
  }
}
