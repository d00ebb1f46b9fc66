/* How numbers and strings are read as digits whose order is their natural order. */
import { type DigitReader, LARGEST_DIGIT, LAST_DIGIT } from './radix-sort.js';

/** The reader for these keys, if they are all numbers or all strings. */
export function digitReaderFor(keys: ArrayLike<unknown>): DigitReader | undefined {
  let allIntegers = true;
  let strings = 0;
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i];
    if (typeof key === 'string') strings++;
    else if (typeof key !== 'number') return undefined;
    else if ((key | 0) !== key) allIntegers = false;
  }
  if (strings === keys.length) return readingAhead(stringDigits(keys as string[]));
  if (strings > 0) return undefined;
  return (allIntegers ? integerDigits : doubleDigits)(keys as number[]);
}

function integerDigits(keys: readonly number[]): DigitReader {
  return (digits, order, from, to) => {
    for (let i = from; i < to; i++) digits[i] = keys[order[i]];
    return LAST_DIGIT;
  };
}

/** The two halves of a double's bits, flipped for a negative number so that they rise with it. */
function doubleDigits(keys: readonly number[]): DigitReader {
  const bits = new DataView(new ArrayBuffer(8));
  return (digits, order, from, to, position) => {
    for (let i = from; i < to; i++) {
      const key = keys[order[i]];
      // Adding 0 turns -0 into 0, with which it ties.
      bits.setFloat64(0, key + 0);
      const flip = key < 0 ? LARGEST_DIGIT : 0;
      if (key !== key) digits[i] = LARGEST_DIGIT;
      else if (position === 0) digits[i] = bits.getInt32(0) ^ flip;
      else digits[i] = bits.getInt32(4) ^ (flip || ~LARGEST_DIGIT);
    }
    return position === 0 ? 1 : LAST_DIGIT;
  };
}

/**
 * Reads every string's second digit along with its first, in the order given. Going back to the
 * strings for it in sorted order would miss the cache for each.
 */
function readingAhead(read: DigitReader): DigitReader {
  let ahead: Int32Array;
  let aheadFrom = 0;
  let aheadTo = 0;
  return (digits, order, from, to, position) => {
    if (position === 0) {
      aheadFrom = read(digits, order, from, to, 0);
      if (aheadFrom > 0) aheadTo = read((ahead = new Int32Array(to)), order, from, to, aheadFrom);
      return aheadFrom;
    }
    if (position !== aheadFrom) return read(digits, order, from, to, position);
    for (let i = from; i < to; i++) digits[i] = ahead[order[i]];
    return aheadTo;
  };
}

/** Four characters to a digit where all fit a byte, and otherwise two; zeros pad a short string. */
function stringDigits(keys: readonly string[]): DigitReader {
  return (digits, order, from, to, position) => {
    for (let count = 4; ; count = 2) {
      const width = 32 / count;
      let allCodes = 0;
      let longest = 0;
      let shortest = position;
      for (let i = from; i < to; i++) {
        const key = keys[order[i]];
        let digit = 0;
        for (let at = position; at < position + count; at++) {
          const code = at < key.length ? key.charCodeAt(at) : 0;
          allCodes |= code;
          digit = (digit << width) | code;
        }
        digits[i] = digit ^ ~LARGEST_DIGIT;
        if (key.length > longest) longest = key.length;
        if (key.length < shortest) shortest = key.length;
      }
      if (longest <= position) break;
      // Keys that ended long ago are set apart, or one key of many NULs would drag them all along.
      if (shortest + 4 < position) {
        for (let i = from; i < to; i++) digits[i] = Math.min(keys[order[i]].length, position + 1);
        return position;
      }
      if (allCodes >> width === 0) return position + count;
    }
    // All have ended, and can differ only in trailing NULs, which look like padding.
    for (let i = from; i < to; i++) digits[i] = keys[order[i]].length;
    return LAST_DIGIT;
  };
}
