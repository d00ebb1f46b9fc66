/* Turns numbers and strings into 32-bit digits for the radix sort, preserving natural order. */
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
  return numberDigits(keys as number[], allIntegers);
}

/** @param allIntegers Whether every key is a signed 32-bit integer. */
export function numberDigits(keys: ArrayLike<number>, allIntegers: boolean): DigitReader {
  return allIntegers ? integerDigits(keys) : doubleDigits(keys);
}

function integerDigits(keys: ArrayLike<number>): DigitReader {
  return (digits, order, from, to) => {
    for (let i = from; i < to; i++) digits[i] = keys[order[i]];
    return LAST_DIGIT;
  };
}

/** A double is two digits. A negative number's bits are inverted, so that digits ascend with it. */
function doubleDigits(keys: ArrayLike<number>): DigitReader {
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
 * Reads each string's second digit along with its first, while the strings are still in input
 * order. Reading it later, in sorted order, would cost a cache miss for each string.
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

/** A digit is four characters if all fit in a byte, and otherwise two. Zeros pad short strings. */
function stringDigits(keys: readonly string[]): DigitReader {
  return (digits, order, from, to, position) => {
    for (let count = 4; ; count = 2) {
      const width = 32 / count;
      let allCodes = 0;
      let longest = 0;
      let shortest = position;
      for (let i = from; i < to && allCodes >> width === 0; i++) {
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
      if (allCodes >> width !== 0) continue;
      if (longest <= position) break;
      // Split off the keys that have ended, or one long run of NULs would keep rereading them.
      if (shortest + 4 < position) {
        for (let i = from; i < to; i++) digits[i] = Math.min(keys[order[i]].length, position + 1);
        return position;
      }
      return position + count;
    }
    // All keys have ended. They can differ only in trailing NULs, so their lengths decide.
    for (let i = from; i < to; i++) digits[i] = keys[order[i]].length;
    return LAST_DIGIT;
  };
}
