const held = [];

/**
 * The bytes of heap that the result of `make` holds on to.
 * @param {() => unknown} make
 * @returns {number}
 */
export function heapHeldBy(make) {
  // The first run also leaves compiled code behind.
  make();
  const before = heapUsed();
  held.push(make());
  const after = heapUsed();
  held.pop();
  return after - before;
}

/** @returns {number} */
function heapUsed() {
  globalThis.gc();
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}
