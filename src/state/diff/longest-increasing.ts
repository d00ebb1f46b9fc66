import { lastOf } from '../../core/portable.js';
import { type Matches, NONE } from './gaps.js';

/**
 * Keeps the most matches that are still in their old order, and replaces the others by NONE: those
 * items have moved. This is a longest increasing subsequence, by patience sorting. O(n log n).
 */
export function longestIncreasing(matches: Matches): Matches {
  // `ends[k]` is where the increasing subsequence of length k + 1 with the smallest last value ends.
  const ends: number[] = [];
  const predecessors = matches.map((match, j) => {
    if (match === NONE) return NONE;
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (matches[ends[middle]] < match) low = middle + 1;
      else high = middle;
    }
    ends[low] = j;
    return ends[low - 1] ?? NONE;
  });
  const kept = matches.map(() => NONE);
  for (let j = lastOf(ends) ?? NONE; j !== NONE; j = predecessors[j]) kept[j] = matches[j];
  return kept;
}
