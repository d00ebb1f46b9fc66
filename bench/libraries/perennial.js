/** @returns {Promise<typeof import('../../src')>} The built package, as a user gets it. */
export function loadPerennial() {
  return import('../../dist/node/index.js');
}
