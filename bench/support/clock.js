import { measure } from 'mitata';
import { median } from './median.js';

/** Shorter runs are timed in batches, so that reading the clock does not count. */
const SHORTEST_SAMPLE_MS = 0.1;

/** Results are stored here, so that the compiler cannot drop the work that makes them. */
export const kept = { result: undefined };

/**
 * The median time of a short run in nanoseconds, by mitata.
 * @param {() => unknown} run
 * @param {number} milliseconds
 * @returns {Promise<number>}
 */
export async function sampledTime(run, milliseconds) {
  const limits = { min_cpu_time: milliseconds * 1e6, min_samples: 1, batch_samples: 16, gc: false };
  return (await measure(() => void (kept.result = run()), limits)).p50;
}

/**
 * Repeats `run` for some time, and at least once.
 * @param {() => unknown} run
 * @param {number} milliseconds
 * @returns {number} The median time of a run, in nanoseconds.
 */
export function medianTime(run, milliseconds) {
  const samples = [];
  const end = performance.now() + milliseconds;
  for (let batch = 1; samples.length === 0 || performance.now() < end;) {
    const start = performance.now();
    for (let i = 0; i < batch; i++) kept.result = run();
    const elapsed = performance.now() - start;
    if (elapsed < SHORTEST_SAMPLE_MS) batch *= 2;
    else samples.push((elapsed * 1e6) / batch);
  }
  return median(samples);
}
