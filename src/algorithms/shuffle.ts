import { checkNumber, isIndex, wrongType } from '../core/checks';
import { describe } from '../core/print';
import { overwrite } from '../vector/rrb/update';
import { derive, treeOf, type Vector } from '../vector/vector';
import { type List, toVector } from './list';

/** A source of random whole numbers. */
export interface Random {
  /** A whole number from 0 up to, but not including, the bound. */
  nextInt(bound: number): number;
}

/**
 * The list in a random order, each order as likely as any other. With a {@link seededRandom} it is
 * the order that Java's `Collections.shuffle` gives. O(n).
 * @param random A {@link Random}, or a function like `Math.random`, which is the default.
 */
export function shuffle<T>(
  list: List<T>,
  random: Random | (() => number) = Math.random,
): Vector<T> {
  if (typeof random !== 'function' && typeof random?.nextInt !== 'function') {
    throw wrongType('random', 'a function or an object with nextInt(bound)', random);
  }
  const vector = toVector(list);
  const values = vector.toArray();
  for (let left = values.length; left > 1; left--) {
    const drawn = typeof random === 'function' ? random() : random.nextInt(left);
    const pick =
      typeof random === 'function' ? Math.floor(checkNumber(drawn, 'random()') * left) : drawn;
    if (!isIndex(pick, left)) {
      throw new RangeError(`The random value ${describe(drawn)} picks none of ${left} elements`);
    }
    const picked = values[pick];
    values[pick] = values[left - 1];
    values[left - 1] = picked;
  }
  return derive(vector, overwrite(treeOf(vector), values));
}

const HALF = 2 ** 24;
const RANGE = 2 ** 31;

/**
 * Gives the numbers of `java.util.Random` with the same seed. They are easy to predict: not for
 * secrets.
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
      // The high bits are the better ones, and a power of two can use them.
      if (RANGE % bound === 0) return Math.floor(next31Bits() / (RANGE / bound));
      // Drawing again beyond the last whole multiple of the bound keeps the numbers equally likely.
      const limit = RANGE - (RANGE % bound);
      for (;;) {
        const bits = next31Bits();
        if (bits < limit) return bits % bound;
      }
    },
  };
}
