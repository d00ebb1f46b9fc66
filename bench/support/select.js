import { readdirSync } from 'node:fs';
import { basename } from 'node:path';
import { fastestPeer, isPeer } from './report.js';

/** The order of the page of figures. A group that is not listed comes after these. */
const LEADING = [
  'vector',
  'sort',
  'comparators',
  'hashmap',
  'sortedmap',
  'orderedmap',
  'hashset',
  'sortedset',
  'orderedset',
  'sortedlist',
  'records',
  'builders',
  'store',
  'drafts',
  'adapter',
  'selectors',
  'chat',
  'selector-costs',
  'diff',
  'deep',
  'seq',
  'report',
  'grouping',
];
const CONTENDER_REACH = 1.3;

export const GROUP_NAMES = [
  ...new Set([
    ...LEADING,
    ...readdirSync(`${import.meta.dirname}/../groups`)
      .filter((file) => file.endsWith('.js'))
      .map((file) => basename(file, '.js')),
  ]),
];

/**
 * Loads groups, and cuts them down to what `--rows` and `--libs` ask for. Memory counts as a row.
 * @param {string[]} names
 * @param {{ rows?: string, libs?: string }} filters
 * @returns {Promise<[string, import('./types.js').Group][]>} The groups with anything left to measure.
 */
export async function selectGroups(names, { rows = '', libs }) {
  const pattern = new RegExp(rows);
  const wanted = libs?.split(',');
  const known = new Set();
  const selected = [];
  for (const name of names) {
    const { default: whole } = await import(`../groups/${name}.js`);
    for (const library of Object.keys(whole.libraries)) known.add(library);
    const libraries = Object.entries(whole.libraries).filter(
      ([library]) => wanted?.includes(library) ?? true,
    );
    const group = {
      ...whole,
      hasPeer: Object.keys(whole.libraries).some((library) => isPeer(whole, library)),
      libraries: Object.fromEntries(libraries),
      rows: whole.rows.filter((row) => pattern.test(row.name)),
      memory: pattern.test('memory') ? whole.memory : undefined,
    };
    if (libraries.length > 0 && (group.rows.length > 0 || group.memory))
      selected.push([name, group]);
  }
  const unknown = wanted?.find((library) => !known.has(library));
  if (unknown !== undefined)
    throw new Error(`--libs: "${unknown}" is not one of: ${[...known].join(', ')}`);
  if (selected.length === 0) throw new Error(`--rows: no row matches "${rows}"`);
  return selected;
}

/**
 * Cuts a group down to what can decide its speed-ups under another runtime: Perennial, the peers that
 * came near the fastest on some row of the main run, and those that could not take part in it.
 * @param {import('./types.js').Group} group
 * @param {import('./types.js').Results} [mainResults]
 * @returns {import('./types.js').Group}
 */
export function withContenders(group, mainResults) {
  const contends = (library) => {
    const rows = Object.values(mainResults?.times ?? {}).filter((row) => library in row);
    const isNear = (row) => row[library] <= CONTENDER_REACH * fastestPeer(group, row);
    return group.everyPeer || rows.length === 0 || rows.some(isNear);
  };
  const libraries = Object.entries(group.libraries).filter(
    ([library]) => library === 'perennial' || (isPeer(group, library) && contends(library)),
  );
  return { ...group, libraries: Object.fromEntries(libraries), memory: undefined };
}
