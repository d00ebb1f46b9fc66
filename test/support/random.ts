import fc from 'fast-check';
import { seededInts } from './seeded.js';

/** PERENNIAL_SEED picks other cases, and PERENNIAL_RUNS multiplies their number. */
const seed = Number(process.env.PERENNIAL_SEED ?? 1);
const scale = Number(process.env.PERENNIAL_RUNS ?? 1);

export const scaled = (runs) => Math.ceil(runs * scale);

export function check(runs, ...property) {
  fc.assert(fc.property(...property), { seed, numRuns: scaled(runs) });
}

/** A seeded source of whole numbers below a bound, for runs too long to be worth shrinking. */
export function randomInts(salt = 0) {
  return seededInts(seed * 7919 + salt);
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
