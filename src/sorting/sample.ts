/* Tests a few pairs of keys, so that a sort can choose its method before it starts. */

/** More pairs would make the choice surer, and cost more comparisons on each sort. */
const MOST_PAIRS = 24;

/** Short input gets one pair for this many keys, so that the sample stays a small part of the work. */
const KEYS_PER_PAIR = 12;

/** A method still pays if this share of the pairs fail. A larger share rejects bad methods later. */
const FAILURE_SHARE = 1 / 6;

/** The golden ratio's multiples spread evenly, and fall in step with no pattern in the input. */
const GOLDEN_RATIO = 0.6180339887;

/**
 * Whether nearly all sampled pairs of indices pass the test. The two indices of a pair differ, and
 * lie between 2 and `count - 2`.
 */
export function passesSample(count: number, test: (i: number, j: number) => boolean): boolean {
  const indexAt = (step: number): number =>
    2 + Math.floor(((step * GOLDEN_RATIO) % 1) * (count - 3));
  const pairs = Math.min(MOST_PAIRS, count / KEYS_PER_PAIR);
  let failures = 0;
  for (let pair = 1; pair <= pairs; pair++)
    if (!test(indexAt(pair), indexAt(pair + 1)) && ++failures > pairs * FAILURE_SHARE) return false;
  return true;
}
