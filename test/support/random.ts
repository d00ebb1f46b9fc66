import fc from 'fast-check';

/** PERENNIAL_SEED picks other cases, and PERENNIAL_RUNS multiplies their number. */
const seed = Number(process.env.PERENNIAL_SEED ?? 1);
const scale = Number(process.env.PERENNIAL_RUNS ?? 1);

export const scaled = (runs) => Math.ceil(runs * scale);

export function check(runs, ...property) {
  fc.assert(fc.property(...property), { seed, numRuns: scaled(runs) });
}

/** A seeded source of whole numbers below a bound, for runs too long to be worth shrinking. */
export function randomInts(salt = 0) {
  let state = (seed * 7919 + salt) | 0;
  return (bound) => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return Math.floor((((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32) * bound);
  };
}

export function shuffled(values, salt = 0) {
  const random = randomInts(salt);
  const result = [...values];
  for (let i = result.length - 1; i > 0; i--) {
    const j = random(i + 1);
    [result[i], result[j]] = [result[j], result[i]];
  }
  return result;
}

/** A program for a model test: each step names an operation and brings four numbers for it. */
export function programs(operations, maxLength) {
  const number = fc.noBias(fc.nat(1_000_000));
  const step = fc.tuple(
    fc.constantFrom(...Object.keys(operations)),
    number,
    number,
    number,
    number,
  );
  return fc.array(step, { maxLength, size: 'max' });
}
