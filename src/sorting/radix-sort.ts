/*
 * A stable most-significant-digit (MSD) radix sort, for keys that can be read as 32-bit digits. It
 * sorts all keys by the first digit, then each run of ties by the next, and so on.
 */

/** What a {@link DigitReader} returns when no digit follows the one it has read. */
export const LAST_DIGIT = -1;

export const LARGEST_DIGIT = 0x7fffffff;

const SIGN = 1 << 31;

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

export function radixSort(order: Int32Array, readDigits: DigitReader, descending?: boolean): void {
  const digits = new Int32Array(order.length);
  const sortByDigit = digitSorter(digits, order);
  const pending = [0, order.length, 0];
  while (pending.length > 0) {
    const position = pending.pop()!;
    const to = pending.pop()!;
    const from = pending.pop()!;
    const next = readDigits(digits, order, from, to, position);
    if (descending) for (let i = from; i < to; i++) digits[i] = ~digits[i];
    if (to - from <= INSERTION_LIMIT) insertByDigit(digits, order, from, to);
    else sortByDigit(from, to);
    if (next === LAST_DIGIT) continue;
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
function digitSorter(digits: Int32Array, order: Int32Array): (from: number, to: number) => void {
  const spareDigits = new Int32Array(order.length);
  const spareOrder = new Int32Array(order.length);
  const counts = new Int32Array(order.length < 2048 ? 256 : 2048);
  return (from, to) => {
    let varying = 0;
    for (let i = from; i < to; i++) varying |= digits[i] ^ digits[from];
    // A pass of 11 bits, in place of 8, saves passes but has more counters, so it needs more keys.
    const mask = to - from < 2048 ? 255 : 2047;
    let inSpare = false;
    while (varying !== 0) {
      const shift = 31 - Math.clz32(varying & -varying);
      if (inSpare)
        distribute(spareDigits, spareOrder, digits, order, from, to, shift, mask, counts);
      else distribute(digits, order, spareDigits, spareOrder, from, to, shift, mask, counts);
      inSpare = !inSpare;
      varying &= ~(mask << shift);
    }
    for (let i = from; inSpare && i < to; i++) {
      digits[i] = spareDigits[i];
      order[i] = spareOrder[i];
    }
  };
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
  for (let i = from; i < to; i++) counts[((digits[i] ^ SIGN) >> shift) & mask]++;
  for (let bucket = 0, start = from; bucket <= mask; bucket++) {
    const count = counts[bucket];
    counts[bucket] = start;
    start += count;
  }
  for (let i = from; i < to; i++) {
    const digit = digits[i];
    const index = order[i];
    const place = counts[((digit ^ SIGN) >> shift) & mask]++;
    newDigits[place] = digit;
    newOrder[place] = index;
  }
}
