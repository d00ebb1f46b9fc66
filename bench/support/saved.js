// The figures of whole runs, kept between invocations.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const FILE = `${import.meta.dirname}/../results.json`;

/** @returns {Record<string, import('./types.js').Saved>} By the name of the runtime. */
export function readSaved() {
  return (existsSync(FILE) && JSON.parse(readFileSync(FILE, 'utf8')).runtimes) || {};
}

/**
 * @param {{ name: string, version: string }} runtime
 * @param {string} group
 * @param {import('./types.js').Results | string} results
 * @returns {void}
 */
export function save({ name, version }, group, results) {
  const runtimes = readSaved();
  runtimes[name] = { version, groups: { ...runtimes[name]?.groups, [group]: results } };
  writeFileSync(FILE, JSON.stringify({ runtimes }, null, 2));
}
