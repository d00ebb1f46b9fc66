const SAMPLE_SIZE = 10_000;

const held = [];

/**
 * The bytes of heap that the result of `make` holds on to.
 * @param {(values: any[]) => unknown} make
 * @param {unknown[]} values
 * @returns {number}
 */
export function heapHeldBy(make, values) {
  // The first run also leaves compiled code behind. Its input and result are held to the end, since
  // freeing them between the two readings would lower the figure.
  const sample = values.slice(0, SAMPLE_SIZE);
  held.push(sample, make(sample));
  const before = heapUsed();
  held.push(make(values));
  const after = heapUsed();
  held.length = 0;
  return after - before;
}

/** @returns {number} */
export function heapUsed() {
  collectGarbage();
  collectGarbage();
  return process.memoryUsage().heapUsed;
}

/** @returns {void} */
export function collectGarbage() {
  if (globalThis.Bun) globalThis.Bun.gc(true);
  else globalThis.gc();
}
