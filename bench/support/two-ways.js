// For groups that hold Perennial against a simpler way to the same result, and not against a peer.
import { loadPerennial } from '../libraries/perennial.js';

const library = (way) => async () => ({ way, perennial: await loadPerennial() });

export const BESIDE_A_SIMPLER_WAY = {
  libraries: { perennial: library('perennial'), 'simpler way': library('simpler way') },
  floor: 'simpler way',
};

/**
 * @param {string} name
 * @param {number | undefined} timesFloor
 * @param {(way: 'perennial' | 'simpler way', perennial: any, data: any) => import('./types.js').Work} prepare
 * @returns {import('./types.js').Row}
 */
export function twoWays(name, timesFloor, prepare) {
  return { name, timesFloor, prepare: ({ way, perennial }, data) => prepare(way, perennial, data) };
}
