// The data of the saving benchmarks. It also runs in a browser.
import { OrderedMap } from '../../dist/node/index.js';

/** A number below the bound, in no order that a cache could follow. */
function scattered(n, bound) {
  const mixed = Math.imul(n + 1, 0x9e3779b1);
  return (Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 0) % bound;
}

const MOST_PEOPLE = 1_000_000;

/**
 * @param {number} size
 * @returns {{ id: string, name: string, country: string, population: number, visited: boolean }[]}
 */
export function entitiesOf(size) {
  return Array.from({ length: size }, (_, i) => ({
    id: `city-${i}`,
    name: scattered(i, 2 ** 31).toString(36),
    country: scattered(i, 200).toString(36),
    population: scattered(i, MOST_PEOPLE),
    visited: i % 3 === 0,
  }));
}

/**
 * The edit of a step. Every third one goes to the top of the ranking.
 * @param {number} step
 * @param {number} size
 * @returns {{ id: string, population: number }}
 */
export function editOf(step, size) {
  const population = step % 3 === 0 ? MOST_PEOPLE + step : scattered(~step - 1, MOST_PEOPLE);
  return { id: `city-${scattered(step, size)}`, population };
}

/**
 * @param {number} size
 * @returns {{ cities: OrderedMap<string, object> }}
 */
export function stateOf(size) {
  return { cities: OrderedMap.from(entitiesOf(size).map((city) => [city.id, city])) };
}

/**
 * @param {ReturnType<typeof stateOf>} state
 * @param {number} step
 * @returns {ReturnType<typeof stateOf>}
 */
export function edited({ cities }, step) {
  const { id, population } = editOf(step, cities.size);
  return { cities: cities.update(id, (city) => ({ ...city, population })) };
}

/**
 * Throws unless the same cities have the same populations, in the same order.
 * @param {ReturnType<typeof stateOf>} loaded
 * @param {ReturnType<typeof stateOf>} saved
 * @returns {void}
 */
export function checkLoaded(loaded, saved) {
  const [mine, theirs] = [loaded, saved].map(({ cities }) =>
    cities.reduce((digest, city) => (Math.imul(digest, 31) + city.population) | 0, cities.size),
  );
  if (mine !== theirs) throw new Error('What was loaded is not what was saved');
}
