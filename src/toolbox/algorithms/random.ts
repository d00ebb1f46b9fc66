import { checkNumber, isIndex } from '../../core/checks.js';

/** A source of random whole numbers. */
export interface Random {
  /** Returns a whole number from 0 up to, but not including, the bound. */
  nextInt(bound: number): number;
}

const HALF = 0x1000000;
const RANGE = 0x80000000;

/**
 * Makes a linear congruential generator that gives the same numbers as `java.util.Random` with this
 * seed. They are easy to predict, so do not use them for secrets. O(1), and O(1) on average for
 * each number.
 * @example seededRandom(42).nextInt(100); // => 30
 */
export function seededRandom(seed: number | bigint): Random {
  if (typeof seed !== 'bigint' && !Number.isInteger(checkNumber(seed, 'the seed'))) {
    throw new RangeError(`Expected the seed to be a whole number, but got ${seed}`);
  }
  // The state has 48 bits, kept in two halves so that each product is exact in a double.
  const state = Number(BigInt.asUintN(48, BigInt(seed) ^ 0x5deece66dn));
  let high = Math.floor(state / HALF);
  let low = state % HALF;
  const next31Bits = (): number => {
    const product = low * 0xece66d + 0xb;
    high = (high * 0xece66d + low * 0x5de + Math.floor(product / HALF)) % HALF;
    low = product % HALF;
    return high * 128 + (low >> 17);
  };
  return {
    nextInt(bound) {
      if (!isIndex(checkNumber(bound, 'the bound'), RANGE) || bound === 0) {
        throw new RangeError(`Expected the bound to be from 1 to ${RANGE - 1}, but got ${bound}`);
      }
      // The high bits are the more random ones, so a bound that is a power of two uses those.
      if (RANGE % bound === 0) return Math.floor(next31Bits() / (RANGE / bound));
      // Rejection sampling: a draw past the last whole multiple of the bound would add bias.
      const limit = RANGE - (RANGE % bound);
      for (;;) {
        const bits = next31Bits();
        if (bits < limit) return bits % bound;
      }
    },
  };
}
